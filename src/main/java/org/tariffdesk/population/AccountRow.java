package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.question.FactsJson;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.ZoneName;

/** One account's cells in canonical spelling, with its hourly figures packed. A blank cell is empty. */
final class AccountRow {
    private static final byte[] NO_HOURS = {};
    private static final Map<String, Term> TERMS = new ConcurrentHashMap<>();

    private final String[] cells = new String[AccountColumn.all().size()];
    private Set<String> factNames = Set.of();
    private byte[] delivered = NO_HOURS;
    private byte[] generated = NO_HOURS;

    AccountRow() {
        Arrays.fill(cells, "");
    }

    AccountRow set(AccountColumn column, Object value) {
        cells[column.index()] = value instanceof Term term
                ? term.label()
                : value instanceof Boolean yes ? (yes ? "Yes" : "No") : value.toString();
        return this;
    }

    Set<String> factNames() {
        return factNames;
    }

    void set(Facts facts) {
        factNames = facts.values().keySet();
        set(AccountColumn.FACTS, requireNonNullElse(FactsJson.text(facts), ""));
    }

    String get(AccountColumn column) {
        return cells[column.index()];
    }

    List<String> cells() {
        return Arrays.asList(cells);
    }

    void setHours(byte @Nullable [] deliveredKwh, byte @Nullable [] generatedKwh) {
        delivered = requireNonNullElse(deliveredKwh, NO_HOURS);
        generated = requireNonNullElse(generatedKwh, NO_HOURS);
    }

    byte[] delivered() {
        return delivered;
    }

    byte[] generated() {
        return generated;
    }

    /** {@code place} is its position in the population. */
    Member member(int place) {
        List<@Nullable BigDecimal> kwh = numbers(AccountColumn.KWH);
        List<BigDecimal> peaks =
                numbers(AccountColumn.PEAK_KW).stream().filter(Objects::nonNull).toList();
        SplitMethod method = term(AccountColumn.SHARING, SplitMethod.class);
        Account account = Account.builder()
                .rate(term(AccountColumn.RATE, RateName.class))
                .supply(term(AccountColumn.SUPPLY, SupplyName.class))
                .competitive(yes(AccountColumn.COMPETITIVE))
                .intervalMeter(yes(AccountColumn.INTERVAL_METER) || delivered.length > 0)
                .partialRequirements(method != null)
                .massMarket(get(AccountColumn.MASS_MARKET).isEmpty() ? null : yes(AccountColumn.MASS_MARKET))
                .annualKwh(kwh.contains(null) ? null : kwh.stream().reduce(BigDecimal.ZERO, BigDecimal::add))
                .peakKw(peaks.isEmpty() ? null : Collections.max(peaks))
                .voltage(term(AccountColumn.VOLTAGE, Voltage.class))
                .generator(read(AccountColumn.GENERATOR, BigDecimal::new), yes(AccountColumn.EMERGENCY_ONLY))
                .billGroup(read(AccountColumn.BILL_GROUP, Integer::valueOf))
                .facts(FactsJson.parse(get(AccountColumn.FACTS)))
                .build();
        return new Member(
                place,
                get(AccountColumn.ACCOUNT),
                account,
                requireNonNullElse(term(AccountColumn.ZONE, ZoneName.class), RateZone.NOT_STATED),
                method == null
                        ? null
                        : new BillFacts.Sharing(
                                method,
                                read(AccountColumn.FIXED_KW, BigDecimal::new),
                                read(AccountColumn.COMPANY_PERCENT, BigDecimal::new)),
                new Member.History(
                        read(AccountColumn.SINCE, LocalDate::parse),
                        term(AccountColumn.PLACEMENT, Placement.class),
                        term(AccountColumn.PREVIOUS_SUPPLY, SupplyName.class)),
                new Member.Arrears(
                        read(AccountColumn.DAYS_PAST_DUE, Integer::valueOf),
                        yes(AccountColumn.DISPUTED),
                        read(AccountColumn.UNPAID_BILL, LocalDate::parse)),
                new Member.Figures(
                        kwh,
                        peaks.isEmpty() ? null : peaks,
                        read(AccountColumn.PLC, BigDecimal::new),
                        HourlyYear.unpack(delivered),
                        HourlyYear.unpack(generated),
                        numbers(AccountColumn.EXPORTED_KWH)));
    }

    private List<@Nullable BigDecimal> numbers(List<AccountColumn> columns) {
        List<@Nullable BigDecimal> numbers = new ArrayList<>(columns.size());
        columns.forEach(column -> numbers.add(read(column, BigDecimal::new)));
        return numbers;
    }

    private boolean yes(AccountColumn column) {
        return get(column).equals("Yes");
    }

    private <T> @Nullable T term(AccountColumn column, Class<T> type) {
        return read(
                column,
                text -> type.cast(TERMS.computeIfAbsent(
                        column.title() + text, key -> Declared.stored(requireNonNull(column.terms()), text))));
    }

    private <T> @Nullable T read(AccountColumn column, Function<String, T> parse) {
        return get(column).isEmpty() ? null : parse.apply(get(column));
    }
}
