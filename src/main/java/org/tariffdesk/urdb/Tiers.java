package org.tariffdesk.urdb;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Words;

/** Turns one period's tiers, each with only its cumulative end, into blocks that have both of their limits. */
final class Tiers {
    private static final int MOST = 50;
    private static final Set<String> FIELDS = Set.of("rate", "adj", "sell", "max", "unit");
    private static final Pattern UNIT = Pattern.compile("kwh(kw|kva|hp)?(daily)?");

    private record Tier(int index, Node node, @Nullable BigDecimal max, boolean perKw, boolean daily) {
        Structure.Block block(Structure.Limit above, Structure.Limit upTo, boolean byDay) {
            return new Structure.Block(
                    index,
                    node.get("rate").numberOrZero().add(node.get("adj").numberOrZero()),
                    node.get("sell").numberOrZero(),
                    above,
                    upTo,
                    byDay && !(above.equals(Structure.Limit.NONE) && upTo.equals(Structure.Limit.NONE)));
        }

        boolean endsAfter(@Nullable BigDecimal reached) {
            return max == null || max.compareTo(requireNonNullElse(reached, BigDecimal.ZERO)) > 0;
        }
    }

    private final Node period;
    private final boolean energy;
    private final Consumer<String> warn;
    private final List<Tier> tiers = new ArrayList<>();
    private final List<Structure.Block> blocks = new ArrayList<>();
    private final boolean daily;
    private final boolean mixed;

    private Tiers(Node period, boolean energy, Consumer<String> warnings) {
        this.period = period;
        this.energy = energy;
        this.warn = text -> warnings.accept(period.path() + ": " + text);
        List<Node> items = period.items();
        if (items.isEmpty() || items.size() > MOST) {
            throw period.fault("A period must have from 1 to " + MOST + " tiers.");
        }
        items.forEach(item -> tiers.add(tier(item, warnings)));
        List<Tier> limited = tiers.stream().filter(tier -> tier.max() != null).toList();
        daily = limited.stream().anyMatch(Tier::daily);
        mixed = limited.stream().anyMatch(Tier::perKw) && !limited.stream().allMatch(Tier::perKw);
        if (daily && !limited.stream().allMatch(Tier::daily)) {
            throw period.refusal("Its tiers mix daily limits with monthly ones, which cannot be billed.");
        }
    }

    static List<Structure.Block> of(Node period, boolean energy, Consumer<String> warnings) {
        return new Tiers(period, energy, warnings).blocks();
    }

    private Tier tier(Node node, Consumer<String> warnings) {
        Node max = node.get("max");
        node.json().propertyNames().stream()
                .filter(name -> !FIELDS.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw node.fault("A tier has no field " + Words.quoted(Node.line(name))
                            + ". It may have rate, adj, sell, max and unit.");
                });
        if (max.numberOrZero().signum() < 0) {
            throw max.fault("A tier cannot end below zero.");
        } else if (!node.get("rate").given()) {
            warnings.accept(node.path() + ": The tier has no rate, so that is taken as zero.");
        } else if (energy && node.get("rate").number().compareTo(BigDecimal.valueOf(2)) >= 0) {
            warnings.accept(node.path() + ": The rate is read as "
                    + Words.dollars(node.get("rate").number()) + " a kWh, which may be cents typed for dollars.");
        }
        if (!energy || !max.given()) {
            return new Tier(
                    tiers.size(),
                    node,
                    max.given() ? max.number() : null,
                    energy && Words.key(node.get("unit").text()).startsWith("kwhk"),
                    false);
        }
        Node unit = node.get("unit");
        Matcher parts = UNIT.matcher(unit.given() ? Words.key(unit.text()) : "kwh");
        if (!parts.matches()) {
            throw unit.fault(Words.quoted(unit.text()) + " is not known. Use kWh, kWh daily, kWh/kW or kWh/kW daily.");
        } else if ("hp".equals(parts.group(1))) {
            throw unit.refusal(RecordReader.HORSEPOWER);
        } else if ("kva".equals(parts.group(1))) {
            warn.accept(RecordReader.KVA);
        }
        return new Tier(tiers.size(), node, max.number(), parts.group(1) != null, parts.group(2) != null);
    }

    private List<Structure.Block> blocks() {
        int first = band();
        if (mixed && first == 0) {
            warn.accept("Its tiers mix kWh with kWh/kW. Each is billed from the highest limit before it up to its own."
                    + " The utility's tariff may instead nest one kind in the other.");
        }
        Structure.Limit reached = first == 0
                ? Structure.Limit.NONE
                : new Structure.Limit(null, tiers.get(0).max());
        for (Tier tier : tiers.subList(first, tiers.size())) {
            boolean last = tier.index() == tiers.size() - 1;
            if (opensBand(tier.index())) {
                throw period.refusal("It has kWh tiers inside a later kWh/kW tier, which cannot be billed.");
            } else if (tier.max() == null || (last && energy)) {
                return rest(tier, reached);
            } else if (tier.endsAfter(tier.perKw() ? reached.perKw() : reached.plain())) {
                blocks.add(tier.block(
                        reached,
                        tier.perKw() ? new Structure.Limit(null, tier.max()) : new Structure.Limit(tier.max(), null),
                        daily));
                reached = tier.perKw()
                        ? new Structure.Limit(reached.plain(), tier.max())
                        : new Structure.Limit(tier.max(), reached.perKw());
            } else {
                skip();
            }
        }
        warn.accept("The last tier has a max, so demand above "
                + Words.number(requireNonNullElse(reached.plain(), BigDecimal.ZERO)) + " kW is not charged.");
        return List.copyOf(blocks);
    }

    private List<Structure.Block> rest(Tier tier, Structure.Limit reached) {
        List<Tier> later = tiers.subList(tier.index() + 1, tiers.size());
        if (later.stream().anyMatch(other -> other.max() != null && other.perKw() != tier.perKw())) {
            // In some such records a kWh/kW figure is where the tier starts, and in others where it ends.
            throw period.refusal(
                    "A tier with no max comes before tiers in another unit, so it does not say where they start.");
        } else if (!later.isEmpty()) {
            warn.accept("A tier before the last has no max, so it takes all the rest and the later ones are not used.");
        } else if (tier.max() != null) {
            warn.accept("The last tier has a max. Energy beyond it is billed at that tier's price.");
        }
        blocks.add(tier.block(reached, Structure.Limit.NONE, daily));
        return List.copyOf(blocks);
    }

    /** A kWh/kW tier with no rate, before kWh tiers, is how OpenEI writes "within the first 200 hours' use". */
    private boolean opensBand(int index) {
        Tier tier = tiers.get(index);
        return tier.perKw()
                && tier.max() != null
                && tier.node().get("rate").numberOrZero().signum() == 0
                && index + 1 < tiers.size()
                && !tiers.get(index + 1).perKw()
                && tiers.get(index + 1).max() != null;
    }

    /** Adds the kWh tiers inside an opening band, if there is one, and gives the index of the tier after them. */
    private int band() {
        if (!opensBand(0) || !tiers.get(0).endsAfter(null)) {
            return 0;
        }
        int end = IntStream.range(1, tiers.size())
                .filter(i -> tiers.get(i).perKw() || tiers.get(i - 1).max() == null)
                .findFirst()
                .orElseThrow(() -> period.refusal("No tier follows the kWh tiers inside its first kWh/kW tier."));
        BigDecimal reached = null;
        for (Tier tier : tiers.subList(1, end)) {
            BigDecimal max = tier.index() == end - 1 ? null : tier.max();
            if (max == null || tier.endsAfter(reached)) {
                blocks.add(tier.block(
                        new Structure.Limit(reached, null),
                        new Structure.Limit(max, tiers.get(0).max()),
                        daily));
                reached = max;
            } else {
                skip();
            }
        }
        warn.accept("The first kWh/kW tier has no rate, so the kWh tiers after it are read as dividing it.");
        return end;
    }

    private void skip() {
        warn.accept("A tier ends no higher than the one before it, so it is not used.");
    }
}
