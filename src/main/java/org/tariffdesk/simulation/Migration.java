package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/**
 * What happens if customers respond as the analyst assumes. It is of the same accounts as the rest of the report.
 *
 * @param baselineTotal with response, as is the draft's
 * @param accountsChanged those whose total with response, or any move or decision, differs between the sides
 * @param months each supply in each month
 * @param flows the moves that customers chose
 */
public record Migration(
        Response assumptions,
        Money baselineTotal,
        Money draftTotal,
        int accountsChanged,
        Looks baselineLooks,
        Looks draftLooks,
        List<Served> months,
        List<Flow> flows,
        List<Gap> gaps) {
    /** {@code refused} is how many found a saving that the switching rules did not let the customer take. */
    public record Looks(long count, long refused) {
        static final Looks NONE = new Looks(0, 0);

        Looks plus(Looks other) {
            return new Looks(count + other.count, refused + other.refused);
        }
    }

    /** An account that shares its load counts, with all of its kWh, under its own supply. */
    public record Load(int accounts, BigDecimal kwh, Money revenue) {
        public static final Load NONE = new Load(0, BigDecimal.ZERO, Money.ZERO);

        Load plus(Load other) {
            return new Load(accounts + other.accounts, Decimals.plain(kwh.add(other.kwh)), revenue.plus(other.revenue));
        }

        /** Of successive months: the last one's accounts, with the kWh and revenue of both. */
        Load then(Load later) {
            return new Load(later.accounts, Decimals.plain(kwh.add(later.kwh)), revenue.plus(later.revenue));
        }
    }

    /** One supply from the first day of a month, on each side, with response and without. */
    public record Served(
            LocalDate month, SupplyName supply, Load baseline, Load draft, Load baselineWithout, Load draftWithout) {
        private Served with(Served other, BinaryOperator<Load> add) {
            return new Served(
                    month,
                    supply,
                    add.apply(baseline, other.baseline),
                    add.apply(draft, other.draft),
                    add.apply(baselineWithout, other.baselineWithout),
                    add.apply(draftWithout, other.draftWithout));
        }
    }

    /** How many such moves there are on each side. */
    public record Flow(SupplyName from, SupplyName to, int baseline, int draft) {
        Flow plus(Flow other) {
            return new Flow(from, to, baseline + other.baseline, draft + other.draft);
        }
    }

    public enum Obstacle implements Term {
        UNPRICED("An option could not be priced, and was passed over,"),
        UNDECIDED("A switch could not be decided, and was not made,"),
        UNBILLED("A move led to a month that could not be billed, so no response is counted on either side,");

        private final String words;

        Obstacle(String words) {
            this.words = words;
        }
    }

    /** Something that could not be found out for some accounts, with the first of them and its reason. */
    public record Gap(Obstacle obstacle, int accounts, int place, String example, String why) {
        Gap plus(Gap other) {
            Gap first = place < other.place ? this : other;
            return new Gap(obstacle, accounts + other.accounts, first.place, first.example, first.why);
        }

        public String sentence() {
            return obstacle.words + " for " + Words.count(accounts, "account") + ". For " + example + ": " + why;
        }
    }

    public Report.Total total() {
        return new Report.Total("With response", baselineTotal, draftTotal);
    }

    /** Each supply over the whole span, with its accounts in the last month. */
    public List<Served> bySupply() {
        return merged(
                months.stream(),
                Comparator.comparing(Served::supply, Term.ORDER),
                (earlier, later) -> earlier.with(later, Load::then));
    }

    public int baselineMoves() {
        return flows.stream().mapToInt(Flow::baseline).sum();
    }

    public int draftMoves() {
        return flows.stream().mapToInt(Flow::draft).sum();
    }

    /** Every supply that serves anyone has a row for every month, so that a chart has no holes. */
    Migration filledIn(Span span) {
        Stream<Served> empty = bySupply().stream()
                .flatMap(one -> IntStream.range(0, span.months())
                        .mapToObj(month -> new Served(
                                span.month(month).atDay(1), one.supply(), Load.NONE, Load.NONE, Load.NONE, Load.NONE)));
        return plus(new Migration(
                assumptions, Money.ZERO, Money.ZERO, 0, Looks.NONE, Looks.NONE, empty.toList(), List.of(), List.of()));
    }

    Migration plus(Migration other) {
        return new Migration(
                assumptions,
                baselineTotal.plus(other.baselineTotal),
                draftTotal.plus(other.draftTotal),
                accountsChanged + other.accountsChanged,
                baselineLooks.plus(other.baselineLooks),
                draftLooks.plus(other.draftLooks),
                merged(
                        Stream.concat(months.stream(), other.months.stream()),
                        Comparator.comparing(Served::month).thenComparing(Served::supply, Term.ORDER),
                        (one, another) -> one.with(another, Load::plus)),
                merged(
                        Stream.concat(flows.stream(), other.flows.stream()),
                        Comparator.comparing(Flow::from, Term.ORDER).thenComparing(Flow::to, Term.ORDER),
                        Flow::plus),
                merged(
                        Stream.concat(gaps.stream(), other.gaps.stream()),
                        Comparator.comparing(Gap::obstacle),
                        Gap::plus));
    }

    /** In order, with those that it cannot tell apart made one. */
    private static <T> List<T> merged(Stream<T> rows, Comparator<T> order, BinaryOperator<T> add) {
        Map<T, T> sums = new TreeMap<>(order);
        rows.forEach(row -> sums.merge(row, row, add));
        return List.copyOf(sums.values());
    }
}
