package org.tariffdesk.accounts;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.tariffdesk.question.Shape;
import org.tariffdesk.retail.Doubts;
import org.tariffdesk.store.Rows;
import org.tariffdesk.tabular.DiskIndex;
import org.tariffdesk.tariff.Records;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** The service points, demand and balances of one import. */
final class DataImport {
    private final JdbcTemplate jdbc;
    private final AccountImport.Job job;
    private final RecordFile file;
    private final LocalDate today;
    private final Set<String> numbers;
    private final Set<String> keys;

    /** Accounts by whether they had such figures before this file. The file's own earlier rows are no history. */
    private final Set<String> withHistory;

    private final Set<String> looked;

    DataImport(JdbcTemplate jdbc, AccountImport.Job job, Set<String> numbers, DiskIndex index, LocalDate today) {
        this.today = today;
        this.jdbc = jdbc;
        this.job = job;
        this.numbers = numbers;
        file = job.file();
        keys = index.set("keys");
        withHistory = index.set("withHistory");
        looked = index.set("looked");
    }

    void read(RecordFile.Sheet sheet) {
        if (sheet.type() == AccountData.Point.class) {
            sheet.forEach(AccountData.Point.class, point -> point(point, sheet));
        } else if (sheet.type() == AccountData.Demand.class) {
            sheet.forEach(AccountData.Demand.class, demand -> demand(demand, sheet));
        } else {
            sheet.forEach(AccountData.Balance.class, balance -> {
                check(balance, "balance " + balance.asOf());
                put(
                        "balance",
                        2,
                        sheet,
                        balance,
                        Words.date(balance.asOf()),
                        ahead(balance.asOf())
                                .or(() -> doubt(
                                        Doubts.Entered.BALANCE,
                                        "select max(abs(amount)) from balance",
                                        balance,
                                        balance.amount().dollars().abs())));
            });
        }
    }

    private void point(AccountData.Point point, RecordFile.Sheet sheet) {
        check(point, "point " + point.point());
        Vocabulary vocabulary = file.vocabulary();
        if (!vocabulary.declarations().isEmpty()) {
            for (String schedule :
                    jdbc.queryForList("select schedule from account where number = ?", String.class, point.account())) {
                vocabulary.require(StoredNames.schedule(schedule), point.rate(), "rate");
            }
        }
        put("service_point", 2, sheet, point, "service point " + point.point(), Optional.empty());
    }

    private void demand(AccountData.Demand demand, RecordFile.Sheet sheet) {
        check(demand, "demand " + demand.point() + " " + demand.billingMonth());
        List<@Nullable String> listed =
                jdbc.queryForList("select point from service_point where account = ?", String.class, demand.account());
        if (AccountData.ONLY_POINT.equals(demand.point())) {
            if (listed.size() > 1) {
                throw TariffException.invalid("point", "The account has several service points, so name one.");
            }
        } else if (!listed.contains(demand.point()) && !keys.contains(demand.account() + " point " + demand.point())) {
            throw TariffException.invalid(
                    "point", "The account has no service point " + demand.point() + ". Import service points first.");
        }
        put(
                "demand",
                3,
                sheet,
                demand,
                Words.of(YearMonth.from(demand.billingMonth())),
                ahead(demand.billingMonth())
                        .or(() -> doubt(
                                Doubts.Entered.DEMAND, "select max(peak_kw) from demand", demand, demand.peakKw())));
    }

    private void check(AccountData.OfAccount row, String key) {
        job.progress().run();
        if (!numbers.contains(row.account())
                && jdbc.queryForList("select number from account where number = ?", row.account())
                        .isEmpty()) {
            throw TariffException.invalid(
                    "account", "There is no account " + row.account() + ". Import accounts first.");
        } else if (!keys.add(row.account() + " " + key)) {
            throw TariffException.invalid(null, "This repeats an earlier row for account " + row.account() + ".");
        }
    }

    private Optional<String> ahead(LocalDate day) {
        return day.isAfter(today)
                ? job.doubts()
                        .date(Doubts.Entered.IMPORTED_DATE, day, today)
                        .map(why -> "It is for " + Words.date(day) + ". " + why)
                : Optional.empty();
    }

    private Optional<String> doubt(
            Doubts.Entered entered, String highest, AccountData.OfAccount row, BigDecimal amount) {
        String key = entered + row.account();
        if (!looked.add(key) && !withHistory.contains(key)) {
            return Optional.empty();
        }
        BigDecimal most = jdbc.queryForObject(highest + " where account = ?", BigDecimal.class, row.account());
        if (most == null) {
            return Optional.empty();
        }
        withHistory.add(key);
        return job.doubts()
                .amount(entered, amount, most)
                .map(why -> Words.number(amount) + " is given, and the highest is " + Words.number(most) + ". " + why);
    }

    /** The first {@code keyColumns} columns identify the row, and {@code of} names it. */
    private <T extends Record & AccountData.OfAccount> void put(
            String table, int keyColumns, RecordFile.Sheet sheet, T given, String of, Optional<String> doubt) {
        if (!file.sound()) {
            return;
        }
        Map<String, @Nullable Object> columns = Rows.columns(given);
        String where = columns.keySet().stream()
                .limit(keyColumns)
                .map(name -> name + " = ?")
                .collect(joining(" and ", " where ", ""));
        @Nullable Object[] key = Arrays.copyOf(columns.values().toArray(), keyColumns);
        Record stored = jdbc
                .query(
                        "select * from " + table + where,
                        new ArgumentPreparedStatementSetter(key),
                        Rows.of(sheet.type()))
                .stream()
                .findFirst()
                .orElse(null);
        Record row = stored == null
                ? given
                : Records.create(
                        sheet.type(),
                        Shape.fields(sheet.type()).stream()
                                .map(field -> field.get(sheet.has(field.name()) ? given : stored))
                                .toArray());
        List<Edits.Difference> differences =
                stored == null ? List.of() : Edits.Difference.between(stored, row, of, file.vocabulary());
        if (row.equals(stored) || !job.altered().admit(given.account(), differences, doubt, job.released())) {
            return;
        } else if (stored == null) {
            job.altered().added(1);
        } else {
            job.altered().changed(given.account(), differences);
            job.edits().keep(given.account(), job.actor(), job.name(), differences);
            jdbc.update("delete from " + table + where, key);
        }
        jdbc.update(
                Rows.insertSql(table, columns.keySet()),
                Rows.columns(row).values().toArray());
    }
}
