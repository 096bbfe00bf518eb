package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.tariff.Words;

/**
 * What differs for a supplier between two states of an account. It is found by comparing them, so that no way of
 * changing an account can forget to tell.
 */
record News(
        String supplier,
        Notice.Kind kind,
        LocalDate on,
        @Nullable LocalDate formerly,
        @Nullable BillingMethod billing) {

    /** Each piece of news with its service points, which are empty for the whole account. Earliest first. */
    static Map<News, List<String>> between(History before, History after) {
        List<Tenures.Tenure> had = Tenures.of(before);
        List<Tenures.Tenure> has = Tenures.of(after);
        Map<News, List<String>> found = new LinkedHashMap<>();
        BiConsumer<Tenures.Tenure, News> add = (tenure, news) ->
                found.computeIfAbsent(news, any -> new ArrayList<>()).add(tenure.point());
        for (Tenures.Tenure old : had) {
            if (has.stream().noneMatch(old::overlaps)) {
                add.accept(old, of(old, Notice.Kind.CANCELLATION, old.from()));
            }
        }
        for (Tenures.Tenure now : has) {
            changes(now, had.stream().filter(now::overlaps).toList(), has, after.customer())
                    .forEach(news -> add.accept(now, news));
        }
        found.replaceAll((news, points) -> points.containsAll(after.pointNumbers()) ? List.of() : points);
        return found;
    }

    /** {@code olds} are the spells that it takes the place of: none for a gain, and several where a gap has closed. */
    private static List<News> changes(
            Tenures.Tenure now, List<Tenures.Tenure> olds, List<Tenures.Tenure> all, Customer customer) {
        List<News> news = new ArrayList<>();
        // Where a gap has opened, the earlier part keeps the old start and the later part the old end.
        Tenures.Tenure first = olds.isEmpty()
                        || all.stream()
                                .anyMatch(other -> other.overlaps(olds.get(0))
                                        && other.from().isBefore(now.from()))
                ? null
                : olds.get(0);
        if (first == null) {
            news.add(new News(
                    now.supplier(),
                    Notice.Kind.GAIN,
                    now.from(),
                    null,
                    now.billing().get(now.from())));
        } else if (!first.from().equals(now.from())) {
            news.add(new News(now.supplier(), Notice.Kind.START_DATE_CHANGED, now.from(), first.from(), null));
        }
        for (int i = 1; i < olds.size(); i++) {
            news.add(of(
                    now,
                    Notice.Kind.REINSTATEMENT,
                    requireNonNull(olds.get(i - 1).until())));
            news.add(new News(
                    now.supplier(), Notice.Kind.CANCELLATION, olds.get(i).from(), null, null));
        }
        Tenures.Tenure last = olds.isEmpty() ? null : olds.get(olds.size() - 1);
        LocalDate was = last == null
                        || all.stream()
                                .anyMatch(other ->
                                        other.overlaps(last) && other.from().isAfter(now.from()))
                ? null
                : last.until();
        LocalDate ends = now.until();
        if (ends == null && was != null) {
            news.add(of(now, Notice.Kind.REINSTATEMENT, was));
        } else if (ends != null && !ends.equals(was)) {
            Notice.Kind kind = ends.equals(customer.endsOn())
                    ? Notice.Kind.CLOSING
                    : was == null ? Notice.Kind.LOSS : Notice.Kind.END_DATE_CHANGED;
            news.add(new News(now.supplier(), kind, ends, was, null));
        }
        news.addAll(billing(now, olds));
        return news;
    }

    /** Each day from which the option is not the one that the supplier expects. */
    private static List<News> billing(Tenures.Tenure now, List<Tenures.Tenure> olds) {
        NavigableMap<LocalDate, BillingMethod> expected = new TreeMap<>();
        olds.forEach(old -> expected.putAll(old.billing()));
        if (now.billing().isEmpty()) {
            return List.of();
        }
        expected.put(now.from(), option(expected.isEmpty() ? now.billing() : expected, now.from()));
        return Stream.concat(expected.keySet().stream(), now.billing().keySet().stream())
                .filter(day -> !day.isBefore(now.from()) && (now.until() == null || day.isBefore(now.until())))
                .filter(day -> option(now.billing(), day) != option(expected, day))
                .distinct()
                .sorted()
                .map(day ->
                        new News(now.supplier(), Notice.Kind.BILLING_CHANGED, day, null, option(now.billing(), day)))
                .toList();
    }

    private static BillingMethod option(NavigableMap<LocalDate, BillingMethod> options, LocalDate day) {
        return requireNonNullElse(options.floorEntry(day), options.firstEntry()).getValue();
    }

    private static News of(Tenures.Tenure tenure, Notice.Kind kind, LocalDate day) {
        return new News(tenure.supplier(), kind, day, null, null);
    }

    /** With the reference of the supplier's own request for that day, if it made one. */
    Notice notice(History history, List<String> points, LocalDate today) {
        String reference = history.changes().stream()
                .filter(change -> supplier.equals(change.origin().sender())
                        && (change.effectiveOn().equals(on)
                                || change.effectiveOn().equals(formerly)))
                .flatMap(change -> Stream.ofNullable(change.origin().reference()))
                .reduce((older, newer) -> newer)
                .orElse(null);
        String number = history.customer().number();
        return new Notice(
                0,
                supplier,
                today,
                kind,
                number,
                points,
                on,
                formerly,
                billing,
                reference,
                words("account " + number + (points.isEmpty() ? "" : ", service point " + Words.and(points) + ",")),
                null);
    }

    private String words(String account) {
        String day = Words.date(on) + (formerly == null ? "" : ", not on " + Words.date(formerly));
        return switch (kind) {
            case CLOSING -> Words.capitalized(account) + " closes, so your service ends on " + day + ".";
            case LOSS, END_DATE_CHANGED -> "Your service to " + account + " ends on " + day + ".";
            case GAIN, START_DATE_CHANGED -> "Your service to " + account + " begins on " + day + ".";
            case REINSTATEMENT -> "Your service to " + account + " does not end on " + day + " after all.";
            case CANCELLATION -> "The start of your service to " + account + " on " + day + " is cancelled.";
            default -> "The billing option of " + account + " is " + Words.of(billing) + " from " + day + ".";
        };
    }
}
