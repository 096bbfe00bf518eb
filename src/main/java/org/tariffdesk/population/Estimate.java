package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Month;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.TypicalUsage;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** Makes a population of accounts that have no monthly usage, and says how each missing figure was estimated. */
public final class Estimate {
    private static final int MONTHS = 12;
    private static final int LOAD_FACTOR_PERCENT = 50;
    private static final int HOURS_A_YEAR = 8760;
    private static final int HOURS_IN_JULY = 744;
    private static final int PLC_PERCENT = 170;
    private static final int COMPANY_PERCENT = 50;

    /**
     * What is on record of one account.
     *
     * @param account with its rate and supply, and any yearly usage
     * @param peakKw the latest year's monthly peaks that are known
     */
    public record Known(
            String number,
            Account account,
            Member.History history,
            Member.Arrears arrears,
            Map<Month, BigDecimal> peakKw) {}

    /** Where a year's usage came from. */
    private enum Basis {
        OWN("the yearly usage on record"),
        PEAKS("the average of the monthly peaks at a load factor of " + LOAD_FACTOR_PERCENT + "%"),
        CLASS("the average yearly usage of the rate's other accounts"),
        TYPICAL("twelve times the rate's middle size on the Typical customers sheet");

        private final String words;

        Basis(String words) {
            this.words = words;
        }
    }

    private final Chunks chunks;
    private final ChunkStore store;
    private final int year;
    private final @Nullable ZoneName zone;
    private final Map<RateName, Long> averageKwh;
    private final Inquiry rules;
    private final Map<RateName, Long> typicalKwh = new HashMap<>();
    private final Map<Basis, Long> bases = new EnumMap<>(Basis.class);
    private long intervalMeters;
    private long shared;

    /**
     * @param rules the rulebook and the schedule, on a day of the population's year
     * @param zone is given to every account
     * @param averageKwh each rate's yearly usage, where any is known
     */
    public Estimate(ChunkStore store, Inquiry rules, @Nullable ZoneName zone, Map<RateName, Long> averageKwh) {
        this.rules = rules;
        this.chunks = new Chunks(store);
        this.store = store;
        this.year = rules.at().on().getYear();
        this.zone = zone;
        this.averageKwh = averageKwh;
    }

    public void add(Known known) {
        Account account = known.account();
        AccountRow row = new AccountRow()
                .set(AccountColumn.ACCOUNT, known.number())
                .set(AccountColumn.RATE, account.requireRateName())
                .set(AccountColumn.SUPPLY, account.supplyName())
                .set(AccountColumn.COMPETITIVE, account.competitive())
                .set(AccountColumn.VOLTAGE, account.rateName() == Rate.DS_4 ? Voltage.PRIMARY : Voltage.SECONDARY)
                .set(AccountColumn.ZONE, zone)
                .set(AccountColumn.BILL_GROUP, account.billGroup())
                .set(AccountColumn.INTERVAL_METER, account.intervalMeter())
                .set(AccountColumn.MASS_MARKET, account.massMarket())
                .set(AccountColumn.SINCE, known.history().since())
                .set(AccountColumn.PLACEMENT, known.history().placement())
                .set(AccountColumn.PREVIOUS_SUPPLY, known.history().previous())
                .set(AccountColumn.DAYS_PAST_DUE, known.arrears().daysPastDue())
                .set(AccountColumn.DISPUTED, known.arrears().disputed());
        row.set(account.facts());
        known.peakKw()
                .forEach((month, kw) -> row.set(
                        AccountColumn.PEAK_KW.get(month.getValue() - 1),
                        kw.stripTrailingZeros().toPlainString()));
        if (account.partialRequirements()) {
            row.set(AccountColumn.SHARING, SplitMethod.PERCENTAGE).set(AccountColumn.COMPANY_PERCENT, COMPANY_PERCENT);
            shared++;
        }
        usage(row, account, yearlyKwh(known));
        chunks.note(row.factNames());
        chunks.add(new Chunks.Row(row.packed(), new byte[0], new byte[0]));
    }

    public Population finish() {
        List<String> how = new ArrayList<>();
        how.add("This population is estimated, because the stored accounts keep no monthly usage. A year's kWh is "
                + bases.entrySet().stream()
                        .map(basis -> basis.getKey().words + " for " + Words.count(basis.getValue(), "account"))
                        .collect(joining("; "))
                + ". It is spread over the months by a made-up shape for the class.");
        how.add((intervalMeters == 0
                        ? ""
                        : "For " + Words.count(intervalMeters, "account")
                                + " with an interval meter, the hours follow a made-up shape too. ")
                + "Hourly prices are made up, and a peak load contribution is " + PLC_PERCENT
                + "% of July's average load.");
        how.add("DS-4 is taken to be at primary voltage and the other rates at secondary. "
                + (zone == null ? "No rate zone is known." : "Every account is taken to be in " + zone.label() + ".")
                + " Generators, exports and unpaid RES bills are left out."
                + (shared == 0
                        ? ""
                        : " The Company is taken to supply " + COMPANY_PERCENT + "% of the load of "
                                + Words.count(shared, "account") + " with partial requirements."));
        chunks.derived(intervalMeters);
        return new Population(
                chunks.finish(false, year, CentralTime.ZONE, new SampleShapes(year).market(1), how), store);
    }

    private long yearlyKwh(Known known) {
        BigDecimal own = known.account().annualKwh();
        Long average = averageKwh.get(known.account().requireRateName());
        Basis basis = own != null
                ? Basis.OWN
                : !known.peakKw().isEmpty() ? Basis.PEAKS : average != null ? Basis.CLASS : Basis.TYPICAL;
        bases.merge(basis, 1L, Long::sum);
        return switch (basis) {
            case OWN -> requireNonNull(own).longValue();
            case PEAKS ->
                known.peakKw().values().stream()
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .multiply(BigDecimal.valueOf((long) HOURS_A_YEAR * LOAD_FACTOR_PERCENT))
                        .divide(BigDecimal.valueOf(100L * known.peakKw().size()), 0, Money.ROUNDING)
                        .longValueExact();
            case CLASS -> requireNonNull(average);
            case TYPICAL -> typicalKwh.computeIfAbsent(known.account().requireRateName(), this::typical);
        };
    }

    private long typical(RateName rate) {
        List<BigDecimal> sizes = TypicalUsage.sizes(rules.rulebook().tables(), rules.at(), rate);
        return MONTHS * sizes.get(sizes.size() / 2).longValue();
    }

    private void usage(AccountRow row, Account account, long yearlyKwh) {
        Rate shape = EstimatedHours.shapeOf(account.requireRateName());
        long[] months = new long[MONTHS];
        EstimatedHours.spread(
                yearlyKwh,
                IntStream.range(0, MONTHS)
                        .map(month -> SampleShapes.month(shape, false, month))
                        .toArray(),
                0,
                MONTHS,
                months);
        IntStream.range(0, MONTHS).forEach(month -> row.set(AccountColumn.KWH.get(month), months[month]));
        row.set(
                AccountColumn.PLC,
                BigDecimal.valueOf(months[Month.JULY.getValue() - 1] * PLC_PERCENT / HOURS_IN_JULY, 2)
                        .toPlainString());
        intervalMeters += account.intervalMeter() ? 1 : 0;
    }
}
