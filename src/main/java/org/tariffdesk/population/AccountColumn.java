package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Flags;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;

/** One column of the accounts file. Chunks name their columns by title, so titles must not change. */
record AccountColumn(
        int index, String title, Kind kind, @Nullable Class<?> terms) {
    enum Kind {
        TEXT,
        TERM,
        FLAG,
        WHOLE,
        NUMBER,
        DATE
    }

    private static final List<AccountColumn> COLUMNS = new ArrayList<>();
    private static final int LONGEST_NUMBER = 64;
    private static final int LARGEST_WHOLE = 100_000;

    static final AccountColumn ACCOUNT = add("Account", Kind.TEXT, null);
    static final AccountColumn RATE = add("Rate", Kind.TERM, Rate.class);
    static final AccountColumn COMPETITIVE = add("Competitive", Kind.FLAG, null);
    static final AccountColumn VOLTAGE = add("Voltage", Kind.TERM, Voltage.class);
    static final AccountColumn ZONE = add("Rate zone", Kind.TERM, RateZone.class);
    static final AccountColumn BILL_GROUP = add("Bill group", Kind.WHOLE, null);
    static final AccountColumn INTERVAL_METER = add("Interval meter", Kind.FLAG, null);
    static final AccountColumn MASS_MARKET = add("Mass Market", Kind.FLAG, null);
    static final AccountColumn SUPPLY = add("Supply", Kind.TERM, Supply.class);
    static final AccountColumn SINCE = add("Since", Kind.DATE, null);
    static final AccountColumn PLACEMENT = add("Placement", Kind.TERM, Placement.class);
    static final AccountColumn PREVIOUS_SUPPLY = add("Previous supply", Kind.TERM, Supply.class);
    static final AccountColumn DAYS_PAST_DUE = add("Days past due", Kind.WHOLE, null);
    static final AccountColumn DISPUTED = add("Disputed", Kind.FLAG, null);
    static final AccountColumn UNPAID_BILL = add("Unpaid RES bill due", Kind.DATE, null);
    static final AccountColumn PLC = add("PLC (kW)", Kind.NUMBER, null);
    static final AccountColumn GENERATOR = add("Generator (kW)", Kind.NUMBER, null);
    static final AccountColumn EMERGENCY_ONLY = add("Emergency only", Kind.FLAG, null);
    static final AccountColumn SHARING = add("Partial requirements", Kind.TERM, SplitMethod.class);
    static final AccountColumn FIXED_KW = add("Fixed (kW)", Kind.NUMBER, null);
    static final AccountColumn COMPANY_PERCENT = add("Company share (%)", Kind.NUMBER, null);
    static final List<AccountColumn> KWH = monthly("kWh");
    static final List<AccountColumn> PEAK_KW = monthly("peak kW");

    static final List<AccountColumn> EXPORTED_KWH = monthly("exported kWh");

    /** In a chunk, all of an account's declared facts as JSON. A file has a column for each instead. */
    static final AccountColumn FACTS = add("Declared facts", Kind.TEXT, null);

    /** Those that a sample has. */
    static List<AccountColumn> usual() {
        return all().subList(0, EXPORTED_KWH.get(0).index());
    }

    static List<AccountColumn> all() {
        return Collections.unmodifiableList(COLUMNS);
    }

    /** By its title, with or without the unit in brackets, and with months short or in full. */
    static Optional<AccountColumn> titled(String title) {
        String typed = Words.key(title).replaceFirst("^accountn(umber|o)$", "account");
        String key = typed;
        for (Month month : Month.values()) {
            key = key.replaceFirst(
                    "^" + Words.key(month.name()), Words.key(month.name()).substring(0, 3));
        }
        String wanted = key;
        return COLUMNS.subList(0, FACTS.index()).stream()
                .filter(column -> Words.key(column.title).equals(typed)
                        || Words.key(column.title).equals(wanted)
                        || Words.key(column.title.replaceFirst("\\(.*", "")).equals(wanted))
                .findFirst();
    }

    /** The one spelling that chunks hold; throws {@link BadValue}. */
    String canonical(Cell cell, Vocabulary vocabulary) {
        if (cell.isBlank()) {
            return "";
        }
        return switch (kind) {
            case TEXT -> {
                if (cell.trimmed().length() > LONGEST_NUMBER) {
                    throw new BadValue(
                            "The account number is too long.", "Use at most " + LONGEST_NUMBER + " characters.");
                }
                yield cell.trimmed();
            }
            case TERM ->
                new ValueType.Choice(requireNonNull(terms), false, vocabulary.terms(terms))
                        .parse(cell)
                        .text();
            case FLAG -> Flags.parse(cell) ? "Yes" : "No";
            case DATE -> Dates.parse(cell).toString();
            case WHOLE ->
                (equals(BILL_GROUP) ? whole(1, Account.LAST_BILL_GROUP) : whole(0, LARGEST_WHOLE))
                        .parse(cell)
                        .text();
            case NUMBER ->
                equals(COMPANY_PERCENT)
                        ? new ValueType.Numeric(
                                        ValueType.Numeric.Form.PERCENT, BigDecimal.ZERO, BigDecimal.valueOf(100))
                                .parse(cell)
                                .text()
                        : notNegative(cell).toPlainString();
        };
    }

    /** Whether it takes any number that is not negative. */
    boolean isAnyAmount() {
        return kind == Kind.NUMBER && index != COMPANY_PERCENT.index;
    }

    static BigDecimal notNegative(Cell cell) {
        BigDecimal number = Numbers.parse(cell, "kWh or kW");
        if (number.signum() < 0) {
            throw new BadValue(
                    Words.quoted(cell.trimmed()) + " is negative.", "Give only the energy or demand delivered.");
        }
        return number;
    }

    private static ValueType whole(int least, int most) {
        return new ValueType.Numeric(ValueType.Numeric.Form.WHOLE, BigDecimal.valueOf(least), BigDecimal.valueOf(most));
    }

    private static List<AccountColumn> monthly(String unit) {
        return Arrays.stream(Month.values())
                .map(month -> add(Words.month(month).substring(0, 3) + " " + unit, Kind.NUMBER, null))
                .toList();
    }

    private static AccountColumn add(String title, Kind kind, @Nullable Class<?> terms) {
        COLUMNS.add(new AccountColumn(COLUMNS.size(), title, kind, terms));
        return COLUMNS.get(COLUMNS.size() - 1);
    }
}
