package org.tariffdesk.pack;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Customers;
import org.tariffdesk.analysis.PriceWords;
import org.tariffdesk.analysis.Succession;
import org.tariffdesk.billing.Section;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FiledFigures;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Sentences;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.Marked;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Every price of one billing month, schedule by schedule, marked against what the earlier rulebook had for it. */
final class InformationalSheet {
    private static final String SHEET = "Prices";
    private static final List<Listing.Heading> COLUMNS = List.of(
            Listing.Heading.text("Charge"),
            Listing.Heading.text("Customers"),
            Listing.Heading.figure("Was"),
            Listing.Heading.figure("Price"),
            Listing.Heading.brief("Unit"),
            Listing.Heading.brief("Mark"),
            Listing.Heading.brief("Standing"),
            Listing.Heading.brief("Row"));

    /** Where a price stands on a bill. The energy charges come first, class by class. */
    private record Place(int rank, String group, String classification, int line) {}

    private record Listed(Place place, PriceName price, Row row, Listing.Entry entry) {}

    private static final Comparator<Listed> ORDER = Comparator.<Listed>comparingInt(
                    listed -> listed.place().rank())
            .thenComparing(listed -> listed.place().classification())
            .thenComparingInt(
                    listed -> listed.place().rank() == 0 ? 0 : listed.place().line())
            .thenComparingInt(listed -> listed.price().ordinal())
            .thenComparingInt(listed -> listed.place().line())
            .thenComparing(listed -> listed.price().label())
            .thenComparing(listed -> listed.row().cell("Rate").text())
            .thenComparingInt(listed -> listed.row().cell("Voltage") instanceof Value.Chosen chosen
                    ? chosen.terms().get(0).ordinal()
                    : -1);

    private final Succession rows;
    private final PriceWords words;
    private final ScheduleName schedule;
    private final YearMonth month;

    private InformationalSheet(Succession rows, PriceWords words, ScheduleName schedule, YearMonth month) {
        this.rows = rows;
        this.words = words;
        this.schedule = schedule;
        this.month = month;
    }

    /** For the first month of the change that is not past on {@code day}, or else for its last. */
    static Chapter of(Tables before, Tables after, List<Change> changes, LocalDate day) {
        List<Change> dated = changes.stream()
                .filter(change -> change.from() != null && !change.from().equals(LocalDate.MIN))
                .toList();
        List<Change> priced =
                dated.stream().filter(change -> change.table().equals(SHEET)).toList();
        TreeSet<YearMonth> months = (priced.isEmpty() ? dated : priced)
                .stream()
                        .map(change -> YearMonth.from(requireNonNull(change.from())))
                        .collect(Collectors.toCollection(TreeSet::new));
        YearMonth now = YearMonth.from(day);
        YearMonth month = months.isEmpty() ? now : requireNonNullElse(months.ceiling(now), months.last());
        List<Row> changed = dated.stream()
                .flatMap(change -> Stream.of(before, after)
                        .flatMap(tables -> tables.get(change.table()).row(change.row()).stream()))
                .filter(row -> !row.template().name().equals(Tables.NAMES)
                        && !row.template().name().equals(Tables.FACTS))
                .toList();
        Succession rows = Succession.of(before.get(SHEET), after.get(SHEET));
        PriceWords words = new PriceWords(after);
        List<Listing> listings = after.vocabulary().schedules().stream()
                .filter(schedule -> changed.isEmpty() || changed.stream().anyMatch(row -> row.inSchedule(schedule)))
                .map(schedule -> new InformationalSheet(rows, words, schedule, month).listing(after))
                .filter(listing -> !listing.entries().isEmpty())
                .toList();
        List<String> notes = new ArrayList<>();
        notes.add(
                listings.isEmpty()
                        ? "The tables have no prices for the billing month of " + Words.month(month) + "."
                        : "These are the prices for the billing month of " + Words.month(month)
                                + (priced.isEmpty() && !changes.isEmpty() ? ". None of them changes." : "."));
        if (!priced.isEmpty()) {
            notes.add(
                    "A changed figure is bold, beside the one that would have applied. (I) marks an increase, (R) a reduction, (N) a new price, (D) one that is discontinued, and (C) one that replaces several.");
        }
        if (!priced.isEmpty() && months.size() > 1) {
            notes.add("Prices also change in " + Words.count(months.size() - 1, "other month")
                    + ", which the redline shows.");
        }
        notes.add(
                "A sample price is not a filed one. A carried price was last filed for the month shown, and stands until there is a later one.");
        return new Chapter("Informational sheet of prices", false, notes, listings);
    }

    private Listing listing(Tables after) {
        List<Row> now = inForce(rows.after().values());
        List<Row> earlier = inForce(rows.before().values());
        List<Listed> listed = new ArrayList<>();
        List<String> footnotes = new ArrayList<>(inForce(after.get("Blocks").rows()).stream()
                .map(row -> Words.capitalized(Customers.of(row) + ": ").replaceFirst("^: ", "")
                        + Sentences.of(row, Column.Role.SAYS))
                .toList());
        for (Row row : now) {
            if (row.cell(PriceWords.AMOUNT) instanceof Value.None) {
                footnotes.add("No price (" + row.id() + "): " + Sentences.of(row, Column.Role.SAYS));
            } else {
                for (PriceName price : PriceWords.prices(row)) {
                    List<BigDecimal> was = was(price, row, earlier);
                    // A figure that has outlived its charge is no price of the month's.
                    if (words.charges(price).isEmpty()
                            || !charges(price, row).isEmpty()
                            || !mark(was, amount(row)).isEmpty()) {
                        listed.add(listed(price, row, was, amount(row)));
                    }
                }
            }
        }
        for (Row old : earlier) {
            PriceWords.prices(old).stream()
                    .filter(price -> amount(old) != null
                            && sharing(price, old, now)
                                    .allMatch(row -> row.cell(PriceWords.AMOUNT) instanceof Value.None))
                    .forEach(price -> listed.add(listed(price, old, List.of(requireNonNull(amount(old))), null)));
        }
        String title = "Schedule " + schedule.label()
                + (schedule.title().isEmpty() ? "" : " (" + schedule.title() + ")") + ", " + Words.month(month);
        return new Listing(
                        title,
                        "Prices " + schedule.label(),
                        COLUMNS,
                        listed.stream().sorted(ORDER).map(Listed::entry).toList(),
                        footnotes)
                .trimmed();
    }

    /** Bills look a month up on its last day. */
    private List<Row> inForce(Collection<Row> all) {
        return all.stream()
                .filter(row -> row.inSchedule(schedule) && row.inForceOn(month.atEndOfMonth()))
                .toList();
    }

    private static List<BigDecimal> was(PriceName price, Row row, List<Row> earlier) {
        List<Row> same =
                sharing(price, row, earlier).filter(old -> Cases.same(old, row)).toList();
        return (same.isEmpty() ? sharing(price, row, earlier) : same.stream())
                .flatMap(old -> Stream.ofNullable(amount(old)))
                .distinct()
                .toList();
    }

    private static Stream<Row> sharing(PriceName price, Row row, List<Row> others) {
        return others.stream().filter(other -> PriceWords.prices(other).contains(price) && Cases.meet(other, row));
    }

    private Listed listed(PriceName price, Row row, List<BigDecimal> was, @Nullable BigDecimal amount) {
        boolean unreadable = row.cell(PriceWords.AMOUNT) instanceof Value.Unreadable;
        String mark = unreadable ? "" : mark(was, amount);
        Marked figure = amount == null
                ? Marked.of(unreadable ? "Faulty" : "")
                : Marked.of(figure(amount, price), mark.isEmpty() ? Marked.Mark.PLAIN : Marked.Mark.BOLD)
                        .holding(amount);
        Place place = place(price, row);
        List<Marked> cells = List.of(
                Marked.of(Words.capitalized(words.title(price))),
                Marked.of(customers(price, row)),
                mark.isEmpty() || was.size() != 1
                        ? Marked.NOTHING
                        : Marked.of(figure(was.get(0), price)).holding(was.get(0)),
                figure,
                Marked.of(price.unit().symbol()),
                Marked.of(mark, Marked.Mark.BOLD),
                Marked.of(amount == null ? "" : standing(row)),
                Marked.of(row.id()));
        return new Listed(place, price, row, new Listing.Entry(place.group(), cells));
    }

    private List<Row> charges(PriceName price, Row row) {
        return inForce(words.charges(price, row));
    }

    /** Whom the figure is for or, where it is for anyone, whom the charges bill it to; then any block or period. */
    private String customers(PriceName price, Row row) {
        List<Row> charges = charges(price, row);
        String own = Customers.of(row).replaceFirst("^for ", "");
        List<Value> payers = charges.stream()
                .map(charge -> charge.get(charge.template().column(Column.Role.CONDITION)))
                .toList();
        String who = own;
        if (own.isEmpty()) {
            who = payers.isEmpty() || !payers.stream().allMatch(Value.Chosen.class::isInstance)
                    ? "All customers"
                    : Words.and(payers.stream()
                            .flatMap(cell -> ((Value.Chosen) cell).terms().stream())
                            .distinct()
                            .sorted(Term.ORDER)
                            .map(Term::words)
                            .toList());
        }
        List<String> parts = charges.stream().map(PriceWords::part).distinct().toList();
        return Words.capitalized(who) + (parts.size() == 1 && !parts.get(0).isEmpty() ? ", " + parts.get(0) : "");
    }

    /** To the places that tariffs print, and any more that it has. */
    private static String figure(BigDecimal amount, PriceName price) {
        int places = price.unit().symbol().startsWith("$") ? 2 : 3;
        return amount.setScale(Math.max(places, amount.scale())).toPlainString();
    }

    /** The marks that tariffs carry in their margins. */
    private static String mark(List<BigDecimal> was, @Nullable BigDecimal amount) {
        if (amount == null) {
            return "(D)";
        } else if (was.size() != 1) {
            return was.isEmpty() ? "(N)" : "(C)";
        }
        int order = amount.compareTo(was.get(0));
        return order == 0 ? "" : order > 0 ? "(I)" : "(R)";
    }

    /** As a bill would mark it. */
    private String standing(Row row) {
        return row.assumptionIds().isEmpty()
                ? FiledFigures.knownUntil(row)
                        .flatMap(known -> FiledFigures.carriedFrom(row.from(), known, month))
                        .map(last -> "Carried, " + Pack.shortMonth(last))
                        .orElse("")
                : "Sample";
    }

    private Place place(PriceName price, Row row) {
        Row charge = words.charges(price).stream()
                .filter(each -> each.inSchedule(schedule))
                .max(Comparator.comparing(each -> each.inForceOn(month.atEndOfMonth())))
                .orElse(null);
        if (charge == null) {
            return new Place(Integer.MAX_VALUE, "Other figures", "", 0);
        }
        int line = charge.cell("Line") instanceof Value.Amount number
                ? number.number().intValue()
                : 0;
        if (charge.template().titled("Section").isEmpty()) {
            String classification = row.cell("Classification").text();
            return new Place(
                    0,
                    "Supply: energy" + (classification.isEmpty() ? ", other classes" : ", " + classification),
                    classification.isEmpty() ? "~" : classification,
                    line);
        }
        Term section = charge.cell("Section") instanceof Value.Chosen chosen
                ? chosen.terms().get(0)
                : Section.SUPPLY;
        return new Place(
                1 + section.ordinal(),
                section == Section.SUPPLY ? "Supply: other charges and adjustments" : section.label(),
                "",
                line);
    }

    private static @Nullable BigDecimal amount(Row row) {
        return row.cell(PriceWords.AMOUNT) instanceof Value.Amount amount ? amount.number() : null;
    }
}
