package org.tariffdesk.declaring;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.billing.ChargeFacts;
import org.tariffdesk.billing.Price;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FactsSheet;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Declaration;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Fee;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** What a declared name or fact still lacks, beyond the gaps that it opens in the tables. */
public final class LooseEnds {
    /**
     * A fault if some answer would fail for it, and otherwise a warning.
     *
     * @param row the start of a row that would tie it up; null where that could be in any table
     */
    public record LooseEnd(Problem problem, @Nullable Row row) {}

    /** The table and the column in which a name is given its value, or is put to use. */
    private record Home(String table, String column) {}

    private static final Map<NameKind, Home> VALUES = Map.of(
            NameKind.CLASSIFICATION, new Home("Energy charges", "Classification"),
            NameKind.PRICE, new Home("Prices", "Price"),
            NameKind.PERIOD, new Home(Tables.PERIODS, "Period"),
            NameKind.FEE, new Home("Fees", "Fee"));
    private static final Map<NameKind, Home> USES = Map.of(
            NameKind.RIDER, new Home("Riders", "Rider"),
            NameKind.CLASSIFICATION, new Home("Classifications", "Classification"),
            NameKind.LINE, new Home("Other charges", "Charge"),
            NameKind.PRICE, new Home("Other charges", "Price"),
            NameKind.PERIOD, new Home("Energy charges", "Periods"),
            NameKind.FEE, new Home("Switching paths", "Fee"),
            NameKind.REFUSAL, new Home("Refusals", "Refusal"));
    private static final Map<ChargeFacts.Basis, String> LIMITS = Map.of(
            ChargeFacts.Basis.FIRST_BLOCK, "Blocks",
            ChargeFacts.Basis.TAIL_BLOCK, "Blocks",
            ChargeFacts.Basis.PEAK_ENERGY, "Peak hours",
            ChargeFacts.Basis.OFF_PEAK_ENERGY, "Peak hours");

    private final Tables tables;
    private final Map<Term, List<Row>> users = new LinkedHashMap<>();
    private final Map<String, Needs> needs = new HashMap<>();
    private final List<LooseEnd> found = new ArrayList<>();

    private LooseEnds(Tables tables) {
        this.tables = tables;
        tables.rows().filter(row -> row.template().rules() != null).forEach(row -> {
            for (Column column : row.template().columns(Column.Role.OUTCOME)) {
                if (row.get(column) instanceof Value.Chosen cell) {
                    cell.terms()
                            .forEach(term -> users.computeIfAbsent(term, key -> new ArrayList<>())
                                    .add(row));
                }
            }
        });
    }

    public static List<Problem> problems(Tables tables) {
        return of(tables).stream().map(LooseEnd::problem).toList();
    }

    public static List<LooseEnd> of(Tables tables) {
        if (tables.vocabulary().isEmpty()) {
            return List.of();
        }
        LooseEnds ends = new LooseEnds(tables);
        tables.vocabulary().declarations().forEach(ends::name);
        tables.vocabulary().facts().forEach(ends::fact);
        ends.users.forEach(ends::builtIn);
        ends.holidays();
        return ends.found.stream().distinct().toList();
    }

    private void name(Declaration declared) {
        Name name = declared.name();
        NameKind kind = NameKind.of(name);
        Row own = tables.get(Tables.NAMES).row(declared.row()).orElse(null);
        if (own == null) {
            return;
        }
        Place place = tables.get(Tables.NAMES).place(own, NamesSheet.NAME);
        List<Row> rows = users.getOrDefault(name, List.of());
        Home value = VALUES.get(kind);
        if (value != null) {
            // A price may well leave out a zone or a voltage that none of its customers has.
            boolean met = valued(
                    name,
                    rows.isEmpty() ? List.of(own) : rows,
                    kind == NameKind.CLASSIFICATION,
                    any -> true,
                    !rows.isEmpty());
            if (met && kind == NameKind.PRICE) {
                valued(name, rows, true, any -> true, false);
                credit(name, rows);
            }
        }
        Home use = USES.get(kind);
        if (use != null && rows.isEmpty() && declared.until().equals(LocalDate.MAX)) {
            found.add(new LooseEnd(
                    Problem.warning(
                            place,
                            "No row uses " + called(name) + " yet.",
                            "Name it in a row of '" + use.table() + "'"
                                    + (use.table().endsWith("charges") ? ", or of the other table of charges." : ".")),
                    start(
                                    use.table(),
                                    new Occasion(
                                            declared.schedules().stream()
                                                    .findFirst()
                                                    .orElse(Schedule.AIC_1),
                                            declared.from()),
                                    own)
                            .with(use.column(), name.label())));
        }
        outliving(
                rows.stream()
                        .filter(row -> tables.vocabulary().schedules().stream()
                                .anyMatch(schedule -> declared.isIn(schedule) && row.inSchedule(schedule))),
                declared.until(),
                called(name));
        if (name instanceof ScheduleName schedule) {
            schedule(schedule, own, place);
        }
    }

    private void schedule(ScheduleName schedule, Row own, Place place) {
        if (tables.get(Tables.SCHEDULES).rows().stream().noneMatch(row -> row.inSchedule(schedule))) {
            found.add(new LooseEnd(
                    Problem.fault(place, "The table 'Schedules' has no row for " + called(schedule) + ".", "Add one."),
                    start(Tables.SCHEDULES, new Occasion(schedule, own.from()), own)));
        }
        if (tables.vocabulary().rates().stream()
                .noneMatch(rate -> tables.vocabulary().has(schedule, rate))) {
            add(Problem.fault(
                    place,
                    Words.capitalized(called(schedule)) + " has no rate yet.",
                    "Declare its rates and its supply options."));
        }
    }

    /** The built-in schedules have figures for what they use, or take them from a request. */
    private void builtIn(Term term, List<Row> rows) {
        if (term instanceof Fee || (term instanceof Price && term != Price.RES_QUOTE)) {
            // A copied schedule has charges for classes that none of its rates is in, so any one row will do.
            Home home = requireNonNull(VALUES.get(NameKind.of((Name) term)));
            Predicate<Coverage.Together> own = where -> where.schedule() instanceof Declared
                    && tables.get(home.table()).rows().stream()
                            .noneMatch(row -> row.inSchedule(where.schedule())
                                    && row.cell(home.column()) instanceof Value.Chosen cell
                                    && cell.terms().contains(term));
            valued((Name) term, rows, false, own, term instanceof Fee);
        } else if (term instanceof ChargeFacts.Basis basis && LIMITS.get(basis) != null) {
            String table = LIMITS.get(basis);
            rows.forEach(user -> needs(table)
                    .unmet(user, null, null, false)
                    .limit(1)
                    .forEach(where ->
                            unmet(true, user, table, "the basis " + basis.label(), where, start(table, where, user))));
        }
    }

    /** Whether the name has its value wherever those rows use it. */
    private boolean valued(
            Name name, List<Row> rows, boolean whole, Predicate<Coverage.Together> counts, boolean fault) {
        Home home = requireNonNull(VALUES.get(NameKind.of(name)));
        for (Row user : rows) {
            Coverage.Together where = needs(home.table())
                    .unmet(user, home.column(), name, whole)
                    .filter(counts)
                    .findFirst()
                    .orElse(null);
            if (where != null) {
                unmet(
                        fault,
                        user,
                        home.table(),
                        called(name),
                        where,
                        start(home.table(), where, user).with(home.column(), name.label()));
                return false;
            }
        }
        return true;
    }

    private void unmet(boolean fault, Row user, String table, String what, Coverage.Together where, Row start) {
        boolean declares = user.template().name().equals(Tables.NAMES);
        Table own = tables.get(user.template().name());
        found.add(new LooseEnd(
                new Problem(
                        fault,
                        declares ? own.place(user, NamesSheet.NAME) : own.place(user),
                        "The table '" + table + "' has no row for " + what + " in " + where.words(where.from()) + ".",
                        declares ? "Add one." : "Add one, or narrow " + user.id() + ", which uses it there."),
                start));
    }

    /** The basis makes it a credit, so a minus sign would make it a charge. */
    private void credit(Name price, List<Row> rows) {
        Predicate<ChargeFacts.Basis> used = basis -> !Collections.disjoint(rows, users.getOrDefault(basis, List.of()));
        boolean discount = used.test(ChargeFacts.Basis.OFF_EARLIER_LINES);
        if (!discount && !used.test(ChargeFacts.Basis.EXPORTED_ENERGY)) {
            return;
        }
        Table prices = tables.get("Prices");
        prices.rows().stream()
                .filter(row -> row.cell("Price") instanceof Value.Chosen cell
                        && cell.terms().contains(price)
                        && row.cell("Amount") instanceof Value.Amount amount
                        && (amount.number().signum() < 0
                                || (discount && amount.number().compareTo(BigDecimal.valueOf(100)) > 0)))
                .forEach(row -> add(Problem.warning(
                        prices.place(row, "Amount"),
                        Words.capitalized(called(price))
                                + " is taken off a bill, and this amount is below zero or more than the whole.",
                        "Give a credit or a discount above zero.")));
    }

    private void holidays() {
        Table periods = tables.get(Tables.PERIODS);
        for (ScheduleName schedule : tables.vocabulary().schedules()) {
            if (tables.get("NERC holidays").rows().stream().noneMatch(row -> row.inSchedule(schedule))) {
                periods.rows().stream()
                        .filter(row -> row.inSchedule(schedule) && row.cell("Holiday") instanceof Value.Flag)
                        .limit(1)
                        .forEach(row -> found.add(new LooseEnd(
                                Problem.fault(
                                        periods.place(row, "Holiday"),
                                        "The table 'NERC holidays' has no holiday for " + schedule.label() + ".",
                                        "Add the schedule to the holidays that it keeps, or clear the cell."),
                                start("NERC holidays", new Occasion(schedule, row.from()), row))));
            }
        }
    }

    private void fact(Fact fact) {
        Table table = tables.get(Tables.FACTS);
        List<Row> testing = tables.rows()
                .filter(row -> row.template().factColumns().stream()
                        .anyMatch(column -> fact.equals(column.fact()) && !(row.get(column) instanceof Value.Blank)))
                .toList();
        outliving(testing.stream(), fact.until(), "the fact " + fact.name());
        table.rows().stream()
                .filter(row -> testing.isEmpty()
                        && fact.until().equals(LocalDate.MAX)
                        && row.cell(FactsSheet.NAME).text().equals(fact.name()))
                .limit(1)
                .forEach(row -> add(Problem.warning(
                        table.place(row, FactsSheet.NAME),
                        "No table tests the fact " + fact.name() + " yet.",
                        "Set it under Declared facts on any row's form, or add a column for it to a sheet.")));
    }

    /** Retiring a word stops no row by itself. */
    private void outliving(Stream<Row> rows, LocalDate retired, String what) {
        rows.filter(row -> row.until().isAfter(retired))
                .forEach(row -> add(Problem.fault(
                        tables.get(row.template().name())
                                .place(row, row.template().column(Column.Role.UNTIL)),
                        row.id() + " still uses " + what + " after it is retired on " + Words.date(retired) + ".",
                        "End the row on that day, or change it from then.")));
    }

    private void add(Problem problem) {
        found.add(new LooseEnd(problem, null));
    }

    private Needs needs(String table) {
        return needs.computeIfAbsent(table, home -> new Needs(tables, home));
    }

    private static String called(Name name) {
        return "the " + NameKind.of(name).noun() + " " + name.label();
    }

    private Row start(String table, Coverage.Together where, Row cause) {
        return start(table, new Occasion(where.schedule(), where.from()), cause);
    }

    private Row start(String table, Occasion at, Row cause) {
        return Row.blank(tables.get(table).withEveryFact().template())
                .with("Schedule", at.scheduleName().label())
                .with("From", at.on().toString())
                .with("Source", cause.text(Column.Role.SOURCE));
    }
}
