package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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

/** One account's cells in canonical spelling. A blank cell is empty. */
final class AccountRow {
    /** For each column, the terms that its texts stand for. */
    private static final List<Map<String, Term>> TERMS = AccountColumn.all().stream()
            .<Map<String, Term>>map(column -> new ConcurrentHashMap<>())
            .toList();

    private final String[] cells = new String[AccountColumn.all().size()];
    private Set<String> factNames = Set.of();

    AccountRow() {
        Arrays.fill(cells, "");
    }

    /** Null is blank. */
    AccountRow set(AccountColumn column, @Nullable Object value) {
        cells[column.index()] = value == null
                ? ""
                : value instanceof Term term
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

    RateName rate() {
        return requireNonNull(term(AccountColumn.RATE, RateName.class));
    }

    List<String> cells() {
        return Arrays.asList(cells);
    }

    /** The account's number, and then its other cells, a line each. */
    byte[] packed() {
        StringBuilder rest = new StringBuilder(256);
        for (int column = 1; column < cells.length; column++) {
            rest.append(cells[column]).append('\n');
        }
        return pack(get(AccountColumn.ACCOUNT), rest.substring(0, rest.length() - 1));
    }

    /** {@code columns} are those that it was packed with. */
    static AccountRow of(String number, String rest, List<AccountColumn> columns) {
        AccountRow row = new AccountRow().set(AccountColumn.ACCOUNT, number);
        int from = 0;
        for (int column = 1; from <= rest.length(); column++) {
            int to = from;
            while (to < rest.length() && rest.charAt(to) != '\n') {
                to++;
            }
            if (to > from) {
                row.cells[columns.get(column).index()] = rest.substring(from, to);
            }
            from = to + 1;
        }
        return row;
    }

    static String number(byte[] packed) {
        return text(ByteBuffer.wrap(packed));
    }

    static byte[] pack(String... texts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (String text : texts) {
                out.writeUTF(text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The next text that {@link #pack} wrote. */
    static String text(ByteBuffer from) {
        byte[] bytes = new byte[Character.BYTES + from.getChar(from.position())];
        from.get(bytes);
        String plain = new String(bytes, Character.BYTES, bytes.length - Character.BYTES, StandardCharsets.US_ASCII);
        try {
            return plain.indexOf('\ufffd') < 0 ? plain : new DataInputStream(new ByteArrayInputStream(bytes)).readUTF();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code place} is its position in the population. */
    Member member(int place, @Nullable HourlyYear delivered, @Nullable HourlyYear generated) {
        List<@Nullable BigDecimal> kwh = numbers(AccountColumn.KWH);
        List<BigDecimal> peaks = given(numbers(AccountColumn.PEAK_KW));
        SplitMethod method = term(AccountColumn.SHARING, SplitMethod.class);
        Account account = Account.builder()
                .rate(rate())
                .supply(term(AccountColumn.SUPPLY, SupplyName.class))
                .competitive(yes(AccountColumn.COMPETITIVE))
                .intervalMeter(yes(AccountColumn.INTERVAL_METER) || delivered != null)
                .partialRequirements(method != null)
                .massMarket(get(AccountColumn.MASS_MARKET).isEmpty() ? null : yes(AccountColumn.MASS_MARKET))
                .annualKwh(total(kwh))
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
                        read(AccountColumn.SINCE, AccountRow::date),
                        term(AccountColumn.PLACEMENT, Placement.class),
                        term(AccountColumn.PREVIOUS_SUPPLY, SupplyName.class)),
                new Member.Arrears(
                        read(AccountColumn.DAYS_PAST_DUE, Integer::valueOf),
                        yes(AccountColumn.DISPUTED),
                        read(AccountColumn.UNPAID_BILL, AccountRow::date)),
                new Member.Figures(
                        kwh,
                        peaks.isEmpty() ? null : peaks,
                        read(AccountColumn.PLC, BigDecimal::new),
                        delivered,
                        generated,
                        numbers(AccountColumn.EXPORTED_KWH)));
    }

    private List<@Nullable BigDecimal> numbers(List<AccountColumn> columns) {
        List<@Nullable BigDecimal> numbers = new ArrayList<>(columns.size());
        for (AccountColumn column : columns) {
            String text = get(column);
            numbers.add(
                    text.isEmpty()
                            ? null
                            : text.indexOf('.') < 0 ? BigDecimal.valueOf(Long.parseLong(text)) : new BigDecimal(text));
        }
        return numbers;
    }

    private static List<BigDecimal> given(List<@Nullable BigDecimal> numbers) {
        List<BigDecimal> given = new ArrayList<>();
        for (BigDecimal number : numbers) {
            if (number != null) {
                given.add(number);
            }
        }
        return given;
    }

    /** Null if any is. */
    private static @Nullable BigDecimal total(List<@Nullable BigDecimal> numbers) {
        BigDecimal total = BigDecimal.ZERO;
        for (BigDecimal number : numbers) {
            if (number == null) {
                return null;
            }
            total = total.add(number);
        }
        return total;
    }

    boolean yes(AccountColumn column) {
        return get(column).equals("Yes");
    }

    /** The general parser would take as long as the rest of the row. */
    private static LocalDate date(String iso) {
        return LocalDate.of(
                Integer.parseInt(iso, 0, 4, 10), Integer.parseInt(iso, 5, 7, 10), Integer.parseInt(iso, 8, 10, 10));
    }

    private <T> @Nullable T term(AccountColumn column, Class<T> type) {
        return read(
                column,
                text -> type.cast(TERMS.get(column.index())
                        .computeIfAbsent(text, key -> Declared.stored(requireNonNull(column.terms()), text))));
    }

    private <T> @Nullable T read(AccountColumn column, Function<String, T> parse) {
        return get(column).isEmpty() ? null : parse.apply(get(column));
    }
}
