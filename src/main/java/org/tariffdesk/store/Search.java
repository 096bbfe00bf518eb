package org.tariffdesk.store;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.CentralTime;

/** A search of one table, newest first, a page at a time. Users' text only ever goes in as a parameter. */
public final class Search {
    public static final int PAGE = 50;

    private final List<String> tests = new ArrayList<>(List.of("1 = 1"));
    private final List<Object> values = new ArrayList<>();

    /** Skipped if the value is null or blank. */
    public Search where(String test, @Nullable Object value) {
        if (value != null && !value.toString().isBlank()) {
            tests.add(test);
            values.add(value);
        }
        return this;
    }

    /** Every word must be somewhere in the columns. */
    public Search containing(@Nullable String words, String... columns) {
        String text = "lower(" + String.join(" || ' ' || ", columns) + ")";
        Pattern.compile("\\s+")
                .splitAsStream(requireNonNullElse(words, "").strip().toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .limit(10)
                .forEach(word -> where(text + " like ? escape '!'", "%" + word.replaceAll("[!%_]", "!$0") + "%"));
        return this;
    }

    /** Both days are included. */
    public Search between(String column, @Nullable LocalDate first, @Nullable LocalDate last) {
        return where(column + " >= ?", first == null ? null : midnight(storable(first)))
                .where(
                        column + " < ?",
                        last == null ? null : midnight(storable(last).plusDays(1)));
    }

    public <T> List<T> page(JdbcClient jdbc, String select, @Nullable Long before, Class<T> row) {
        return page(jdbc, select, before).query(row).list();
    }

    public <T> List<T> page(JdbcClient jdbc, String select, @Nullable Long before, RowMapper<T> row) {
        return page(jdbc, select, before).query(row).list();
    }

    private JdbcClient.StatementSpec page(JdbcClient jdbc, String select, @Nullable Long before) {
        where("id < ?", before);
        return jdbc.sql(select + " where " + String.join(" and ", tests) + " order by id desc limit " + PAGE)
                .params(values);
    }

    /** Nothing is stored outside these years, and a database refuses far more distant ones. */
    private static LocalDate storable(LocalDate day) {
        return day.withYear(Math.max(Dates.FIRST_YEAR, Math.min(Dates.LAST_YEAR, day.getYear())));
    }

    private static OffsetDateTime midnight(LocalDate day) {
        return day.atStartOfDay(CentralTime.ZONE).toOffsetDateTime();
    }
}
