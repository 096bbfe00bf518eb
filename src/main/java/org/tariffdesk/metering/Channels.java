package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Gathers every series of energy that the files hold, and then takes those that are wanted. */
final class Channels {
    private static final int MOST_NAMED = 8;
    private static final int MOST_SERIES = 4000;

    /** One meter's kWh of one flow, from one file. {@code flow} is null where the file only calls it usage or kWh. */
    record Channel(
            String file, Readings.Meter meter, @Nullable Flow flow, List<Interval> intervals, HowRead how) {
        Channel of(@Nullable Flow other, UnaryOperator<BigDecimal> figure) {
            return new Channel(
                    file,
                    meter,
                    other,
                    intervals.stream()
                            .map(each -> each.of(figure.apply(each.figure())))
                            .toList(),
                    how);
        }
    }

    private record LeftOut(
            String file, String what, @Nullable Unsettled question) {}

    private final String field;
    private final Flow wanted;
    private final ReadAs as;
    private final ZoneId zone;
    private final List<Channel> channels = new ArrayList<>();
    private final Map<String, LeftOut> leftOut = new LinkedHashMap<>();
    private final Set<String> named = new LinkedHashSet<>();
    private final Set<String> met = new HashSet<>();
    private int count;
    private int intervals;

    Channels(String field, Flow wanted, ReadAs as, ZoneId zone) {
        this.field = field;
        this.wanted = wanted;
        this.as = as;
        this.zone = zone;
        if (as.multiplier() != null && as.multiplier().signum() == 0) {
            throw new Unsettled("multiplier", "This must be above zero.").in(field, "");
        } else if (as.market() != null || (as.unit() != null && as.unit().isPrice())) {
            throw new Unsettled(as.market() != null ? "market" : "unit", "This is for a file of prices.").in(field, "");
        }
    }

    Flow wanted() {
        return wanted;
    }

    ReadAs as() {
        return as;
    }

    ZoneId zone() {
        return zone;
    }

    void count() {
        Readings.refusePast(++count);
    }

    /** A few running totals can stand for any number of intervals, so those are counted too. */
    void add(Channel channel) {
        intervals += channel.intervals().size();
        Readings.refusePast(intervals);
        refusePast(channels.size() + 1);
        channels.add(channel);
    }

    static void refusePast(int series) {
        if (series > MOST_SERIES) {
            throw new UnreadableFile("There are more than " + Words.number(MOST_SERIES)
                    + " series of readings. Give one account's usage.");
        }
    }

    /** Whether a meter is the one that the user asked for, if they did. */
    boolean wants(List<String> meter, String label, Predicate<String> isCalled) {
        List<String> names = as.meter() == null
                ? List.of()
                : Stream.concat(Stream.of(as.meter()), Stream.of(as.meter().split("\\+", -1)))
                        .filter(isCalled)
                        .toList();
        met.addAll(names);
        boolean wants = as.meter() == null || !names.isEmpty();
        if (as.meter() != null && named.size() < MOST_NAMED) {
            Stream.of(String.join(" ", meter), label)
                    .filter(name -> !name.isEmpty())
                    .forEach(named::add);
        }
        return wants;
    }

    /** It is a warning if there is other usage, and otherwise the reason that there is none. */
    void leaveOut(String file, String what, @Nullable Unsettled question) {
        leftOut.putIfAbsent(what, new LeftOut(file, what, question));
    }

    UsageFile file(List<FileWarning> passedOver) {
        List<String> unmet = as.meter() == null || met.contains(as.meter())
                ? List.of()
                : Stream.of(as.meter().split("\\+", -1))
                        .filter(name -> !met.contains(name))
                        .toList();
        if (!unmet.isEmpty()) {
            throw new Unsettled(
                            "meter",
                            "The file has no meter or channel " + Words.quoted(unmet.get(0)) + ". It has "
                                    + (named.isEmpty()
                                            ? "none by name"
                                            : Words.and(named.stream()
                                                    .map(Words::quoted)
                                                    .toList()))
                                    + ".")
                    .in(field, "");
        }
        HowRead how = new HowRead();
        List<Channel> all =
                channels.stream().flatMap(channel -> withoutNet(channel, how)).toList();
        List<Channel> taken = taken(all, how);
        List<Channel> exported = all.stream()
                .filter(channel ->
                        wanted == Flow.DELIVERED && channel.flow() == Flow.EXPORTED && !taken.contains(channel))
                .toList();
        if (wanted == Flow.DELIVERED && all.size() > taken.size() + exported.size()) {
            leaveOut("", "energy generated", null);
        }
        leftOut.keySet().forEach(what -> how.warn("The file also has " + what + ", which was left out."));
        if (as.meter() != null) {
            how.say(HowRead.Trait.MANNER, Words.quoted(as.meter()) + " alone");
        }
        Readings.Summed summed = summed(taken, how);
        HowRead sent = new HowRead();
        Readings.Summed exports = exported.stream()
                        .flatMap(channel -> channel.intervals().stream())
                        .allMatch(each -> each.figure().signum() == 0)
                ? null
                : summed(exported, sent);
        how.warn(passedOver);
        String sentence = how.sentence(
                how.said(HowRead.Trait.UNIT) + " " + wanted.inSentence(),
                summed.hourly().span(),
                Words.number(summed.kwh()) + " kWh"
                        + (exports == null ? "" : ", and " + Words.number(exports.kwh()) + " kWh exported"));
        return new UsageFile(
                field,
                summed,
                exports == null ? null : new UsageFile(field, exports.filledLike(summed, how), null, "", List.of()),
                sentence,
                how.warnings());
    }

    /** A net is used only for a meter that has nothing better. */
    private Stream<Channel> withoutNet(Channel channel, HowRead how) {
        if (channel.flow() != Flow.NET) {
            return Stream.of(channel);
        } else if (channels.stream()
                .anyMatch(other -> other.file().equals(channel.file())
                        && other.meter().equals(channel.meter())
                        && (other.flow() == null ? wanted == Flow.DELIVERED : other.flow() == wanted))) {
            return Stream.empty();
        }
        how.warn(
                "The figures are net of exports. Each above zero was taken as delivered and each below as exported, so what went both ways within an interval is not seen.");
        return Stream.of(
                channel.of(Flow.DELIVERED, kwh -> kwh.max(BigDecimal.ZERO)),
                channel.of(Flow.EXPORTED, kwh -> kwh.negate().max(BigDecimal.ZERO)));
    }

    /** Plain "usage" is whatever the file was given as, unless the file has that beside it. */
    private List<Channel> taken(List<Channel> all, HowRead how) {
        List<Channel> said = all.stream()
                .filter(channel -> channel.flow() == wanted || (channel.flow() == null && wanted == Flow.DELIVERED))
                .toList();
        List<Flow> flows = all.stream()
                .map(channel -> requireNonNullElse(channel.flow(), wanted))
                .distinct()
                .toList();
        if (!said.isEmpty()) {
            return said;
        } else if (flows.isEmpty()) {
            throw nothing();
        }
        // A generator's own meter calls its output delivered.
        else if (flows.equals(List.of(wanted)) || (flows.size() == 1 && wanted == Flow.GENERATED)) {
            return all;
        }
        String holds = "energy "
                + Words.and(flows.stream()
                        .filter(flow -> flow != wanted)
                        .map(Flow::inSentence)
                        .toList());
        List<Channel> nearest = wanted == Flow.EXPORTED && flows.contains(Flow.GENERATED)
                ? all.stream()
                        .filter(channel -> channel.flow() == Flow.GENERATED)
                        .toList()
                : flows.size() == 1 ? all : List.of();
        if (as.measures() != wanted || nearest.isEmpty()) {
            throw new Unsettled(
                            "measures",
                            "It holds " + holds
                                    + ", and none " + wanted.inSentence()
                                    + ". Give the right file or, if its labels are wrong, say what it measures.")
                    .in(field, all.get(0).file());
        }
        how.warn("The file says that it holds " + holds + ". It was read as " + wanted.inSentence() + ", as asked.");
        return nearest;
    }

    private TariffException nothing() {
        return leftOut.values().stream()
                .filter(left -> left.question() != null)
                .findFirst()
                .map(left -> requireNonNull(left.question()).in(field, left.file()))
                .orElseGet(() -> TariffException.missing(
                        field,
                        "The file has no readings of electricity " + wanted.inSentence() + "."
                                + (leftOut.isEmpty()
                                        ? ""
                                        : " It has only " + Words.and(List.copyOf(leftOut.keySet())) + ".")));
    }

    private Readings.Summed summed(List<Channel> some, HowRead how) {
        Readings readings = new Readings(zone, how);
        for (Channel channel : some) {
            how.add(channel.how());
            DataFiles.named(
                    field,
                    channel.file(),
                    () -> unsigned(channel).forEach(interval -> readings.add(channel.meter(), interval)));
        }
        return readings.summed();
    }

    /** Some files write every export below zero. */
    private List<Interval> unsigned(Channel channel) {
        Optional<Interval> below = channel.intervals().stream()
                .filter(each -> each.figure().signum() < 0)
                .findFirst();
        if (below.isPresent()
                && (channel.intervals().stream().anyMatch(each -> each.figure().signum() > 0)
                        || (wanted == Flow.DELIVERED && channel.flow() != Flow.EXPORTED))) {
            throw new Unsettled(
                    "measures",
                    "The reading at " + Hours.words(Hours.at(below.get().start(), zone))
                            + " is below zero. Are the figures net of exports? If not, mend it.");
        }
        return below.isEmpty()
                ? channel.intervals()
                : channel.of(Flow.EXPORTED, BigDecimal::abs).intervals();
    }
}
