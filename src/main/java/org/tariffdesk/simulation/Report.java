package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/**
 * A whole simulation's result. Saved runs hold it as JSON, so its components keep their names.
 *
 * @param accountsChanged those whose total or any verdict differs
 * @param failed those that either side could not bill; they are in neither total
 * @param billed those that pay the Company something on either side; bands and percentiles are of these
 * @param failures the first of the accounts that failed
 * @param detailsChanged the accounts for which some answer keeps its verdict, but moves a date, an amount or a list
 * @param migration null unless customers respond; all the rest is without response
 */
public record Report(
        int accounts,
        int accountsChanged,
        int failed,
        Money baselineTotal,
        Money draftTotal,
        int billed,
        int payMore,
        int payLess,
        int decisionsChanged,
        Setting setting,
        List<Revenue> revenue,
        List<Band> bands,
        List<Percentile> percentiles,
        List<Outcome> hardestHit,
        List<Outcome> greatestSavings,
        List<Flipped> flips,
        List<Outcome> failures,
        List<Unanswered> unanswered,
        List<Determinant> baselineDeterminants,
        List<Determinant> draftDeterminants,
        List<Group> groups,
        int detailsChanged,
        List<Flipped> details,
        @Nullable Migration migration) {
    public Report {
        // Reports that were saved without them.
        unanswered = requireNonNullElse(unanswered, List.of());
        baselineDeterminants = requireNonNullElse(baselineDeterminants, List.of());
        draftDeterminants = requireNonNullElse(draftDeterminants, List.of());
        groups = requireNonNullElse(groups, List.of());
        details = requireNonNullElse(details, List.of());
        revenue = revenue.stream()
                .map(cell -> cell.year() != 0
                        ? cell
                        : new Revenue(
                                cell.rate(), cell.rider(), cell.month(), cell.baseline(), cell.draft(), setting.year()))
                .toList();
    }

    /**
     * What was compared. The rulebooks are named by their content hashes. A report saved with no scope is of supply.
     *
     * @param year that of the first month
     * @param untested the changed rows whose effect is not in the results; the notes say why
     */
    public record Setting(
            int year,
            String baselineRulebook,
            ScheduleName baselineSchedule,
            String draftRulebook,
            ScheduleName draftSchedule,
            boolean synthetic,
            List<String> changes,
            List<String> notes,
            @Nullable Scope scope,
            int firstMonth,
            int years,
            @Nullable Response response,
            List<String> untested) {
        public Setting {
            // Reports that were saved without them.
            firstMonth = Math.max(1, firstMonth);
            years = Math.max(1, years);
            untested = requireNonNullElse(untested, List.of());
        }

        public Span span() {
            return Span.of(year, firstMonth, years);
        }
    }

    /** {@code month} is 1 for January. */
    public record Revenue(RateName rate, SupplyName rider, int month, Money baseline, Money draft, int year) {
        public YearMonth billingMonth() {
            return YearMonth.of(year, month);
        }

        Revenue plus(Revenue other) {
            return new Revenue(rate, rider, month, baseline.plus(other.baseline), draft.plus(other.draft), year);
        }
    }

    public record Band(String label, int direction, int accounts) {}

    /** The change in the year's total that this share of the billed accounts is at or below. */
    public record Percentile(int percent, Money change) {}

    /** {@code example} is the first account that it happens to. */
    public record Flipped(Flip flip, int accounts, String example) {}

    /** A decision that neither side could make for some accounts, with the first of them and its reason. */
    public record Unanswered(Flip.Decision decision, int accounts, int place, String example, String why) {
        Unanswered plus(Unanswered other) {
            Unanswered first = place < other.place ? this : other;
            return new Unanswered(decision, accounts + other.accounts, first.place, first.example, first.why);
        }

        public String sentence() {
            return Words.quoted(decision.label()) + " could not be decided on either side for "
                    + Words.count(accounts, "account") + ". For " + example + ": " + why;
        }
    }

    /** Revenue added up under one heading. */
    public record Total(String label, Money baseline, Money draft) {
        public Money change() {
            return draft.minus(baseline);
        }

        public @Nullable BigDecimal percent() {
            return Report.percent(change(), baseline);
        }
    }

    public Total total() {
        return new Total("All", baselineTotal, draftTotal);
    }

    public List<Total> byClass() {
        return totals(
                Comparator.comparing(Revenue::rate, Term.ORDER),
                cell -> cell.rate().label());
    }

    public List<Total> byRider() {
        return totals(
                Comparator.comparing(Revenue::rider, Term.ORDER),
                cell -> cell.rider().label());
    }

    public List<Total> byMonth() {
        Span span = setting.span();
        return totals(Comparator.comparing(Revenue::billingMonth), cell -> span.nameOf(cell.billingMonth()));
    }

    /** Each twelve months from the first. */
    public List<Total> byYear() {
        Span span = setting.span();
        return totals(
                Comparator.comparing(Revenue::billingMonth),
                cell -> span.yearOf(cell.billingMonth()).words());
    }

    /** By class, rate zone, usage and each declared fact, in that order. */
    public Map<String, List<Group>> breakdowns() {
        return groups.stream().collect(Collectors.groupingBy(Group::by, LinkedHashMap::new, Collectors.toList()));
    }

    /** The accounts that the baseline can bill and the draft cannot. */
    public int billsLost() {
        return flips.stream()
                .filter(flipped -> flipped.flip().equals(Flip.BILL_LOST))
                .mapToInt(Flipped::accounts)
                .sum();
    }

    public String summary() {
        int lost = billsLost();
        return (lost == 0 ? "" : "The draft cannot bill " + Words.count(lost, "account") + " that the baseline can. ")
                + effect()
                + (failed == lost
                        ? ""
                        : " " + Words.count(failed - lost, lost == 0 ? "account" : "other account")
                                + " could not be billed.")
                + (unanswered.isEmpty() ? "" : " Some decisions could not be made.")
                + (setting.untested().isEmpty()
                        ? ""
                        : " " + Words.count(setting.untested().size(), "changed row") + " could not be tested.");
    }

    private String effect() {
        String counted =
                setting.scope() == null || setting.scope() == Scope.SUPPLY ? "supply revenue" : "the amount billed";
        String responding = migration == null
                ? ""
                : " If customers respond as assumed, " + counted + " " + movement(migration.total()) + ", with "
                        + Words.count(migration.draftMoves(), "move") + " under the draft and "
                        + Words.number(migration.baselineMoves()) + " under the baseline.";
        if (accountsChanged > 0) {
            return Words.number(accountsChanged) + " of " + Words.count(accounts, "account")
                    + (accountsChanged == 1 ? " is" : " are") + " affected. " + Words.capitalized(counted) + " "
                    + setting.span().during() + " " + movement(total()) + "." + responding;
        }
        if (failed == accounts && failed > 0 && detailsChanged == 0) {
            return "No totals can be compared.";
        }
        boolean nothing = failed == 0
                && detailsChanged == 0
                && unanswered.isEmpty()
                && setting.untested().isEmpty()
                && revenue.stream().allMatch(cell -> cell.baseline().equals(cell.draft()))
                && (migration == null || migration.accountsChanged() == 0);
        return (nothing ? "Nothing changes" : "No total or verdict was found to change") + " for any of the "
                + Words.count(accounts, "account") + "."
                + (detailsChanged == 0
                        ? ""
                        : " A date, an amount or a list in an answer changes for " + Words.number(detailsChanged) + ".")
                + responding;
    }

    private static String movement(Total total) {
        int sign = total.change().dollars().signum();
        return sign == 0
                ? "stays at " + total.baseline()
                : (sign > 0 ? "rises" : "falls") + " by "
                        + Words.dollars(total.change().dollars().abs())
                        + Optional.ofNullable(total.percent())
                                .map(percent -> " (" + Words.number(percent.abs()) + "%)")
                                .orElse("");
    }

    static @Nullable BigDecimal percent(Money change, Money of) {
        return of.dollars().signum() == 0
                ? null
                : change.dollars().movePointRight(2).divide(of.dollars().abs(), 2, Money.ROUNDING);
    }

    private List<Total> totals(Comparator<Revenue> order, Function<Revenue, String> label) {
        Map<String, Revenue> sums = new LinkedHashMap<>();
        revenue.stream().sorted(order).forEach(cell -> sums.merge(label.apply(cell), cell, Revenue::plus));
        return sums.entrySet().stream()
                .map(sum -> new Total(
                        sum.getKey(), sum.getValue().baseline(), sum.getValue().draft()))
                .toList();
    }
}
