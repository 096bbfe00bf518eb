package org.tariffdesk.declaring;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FactsSheet;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Declaration;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Topic;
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
            NameKind.SCHEDULE, new Home(Tables.SCHEDULES, "Schedule"),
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

    private final Tables tables;
    private final List<LooseEnd> found = new ArrayList<>();

    private LooseEnds(Tables tables) {
        this.tables = tables;
    }

    public static List<Problem> problems(Tables tables) {
        return of(tables).stream().map(LooseEnd::problem).toList();
    }

    public static List<LooseEnd> of(Tables tables) {
        LooseEnds ends = new LooseEnds(tables);
        tables.vocabulary().declarations().forEach(ends::name);
        tables.vocabulary().facts().forEach(ends::fact);
        return ends.found;
    }

    private void name(Declaration declared) {
        Name name = declared.name();
        NameKind kind = NameKind.of(name);
        Row own = tables.get(Tables.NAMES).row(declared.row()).orElse(null);
        if (own == null) {
            return;
        }
        Place place = tables.get(Tables.NAMES).place(own, NamesSheet.NAME);
        String called = "the " + kind.noun() + " " + name.label();
        List<Row> users = tables.rows()
                .filter(row -> row.template().rules() != null
                        && row.template().columns(Column.Role.OUTCOME).stream()
                                .anyMatch(column -> names(row, column, name)))
                .toList();
        Home value = VALUES.get(kind);
        if (value != null) {
            valueMissing(declared, users, value)
                    .ifPresent(at -> found.add(new LooseEnd(
                            new Problem(
                                    kind == NameKind.SCHEDULE || !users.isEmpty(),
                                    place,
                                    "The table '" + value.table() + "' has no row for " + called
                                            + (kind == NameKind.SCHEDULE ? "" : " in " + at) + ".",
                                    "Add one."),
                            start(value, name, at, own))));
        }
        Home use = USES.get(kind);
        if (use != null && users.isEmpty() && declared.until().equals(LocalDate.MAX)) {
            found.add(new LooseEnd(
                    Problem.warning(
                            place,
                            "No row uses " + called + " yet.",
                            "Name it in a row of '" + use.table() + "'"
                                    + (use.table().endsWith("charges") ? ", or of the other table of charges." : ".")),
                    start(use, name, first(declared), own)));
        }
        if (name instanceof ScheduleName schedule
                && tables.vocabulary().rates().stream()
                        .noneMatch(rate -> tables.vocabulary().has(schedule, rate))) {
            found.add(new LooseEnd(
                    Problem.fault(
                            place,
                            Words.capitalized(called) + " has no rate yet.",
                            "Declare its rates and its supply options."),
                    null));
        }
    }

    /** The first occasion on which a row uses the name, or else on which it begins, if it then has no value. */
    private Optional<Occasion> valueMissing(Declaration declared, List<Row> users, Home home) {
        Table table = tables.get(home.table());
        Column column = table.template().titled(home.column()).orElseThrow();
        Schedules schedules = new Schedules(tables);
        Topic topic = Schedules.topicOf(table.template());
        Stream<Occasion> needed = users.isEmpty()
                ? Stream.of(first(declared))
                : users.stream()
                        .flatMap(user -> tables.vocabulary().schedules().stream()
                                .filter(user::inSchedule)
                                .map(schedule -> new Occasion(
                                        schedule, Collections.max(List.of(user.from(), declared.from())))));
        return needed.filter(at -> topic == null || schedules.without(topic, at).isEmpty())
                .filter(at -> table.rows().stream()
                        .noneMatch(row -> row.inSchedule(at.scheduleName())
                                && (declared.name() instanceof ScheduleName || row.inForceOn(at.on()))
                                && (row.get(column) instanceof Value.Blank || names(row, column, declared.name()))))
                .findFirst();
    }

    private void fact(Fact fact) {
        Table table = tables.get(Tables.FACTS);
        boolean tested = tables.templates().stream()
                .flatMap(template -> template.factColumns().stream())
                .anyMatch(column -> fact.equals(column.fact()));
        table.rows().stream()
                .filter(row -> !tested
                        && fact.until().equals(LocalDate.MAX)
                        && row.cell(FactsSheet.NAME).text().equals(fact.name()))
                .limit(1)
                .forEach(row -> found.add(new LooseEnd(
                        Problem.warning(
                                table.place(row, FactsSheet.NAME),
                                "No table tests the fact " + fact.name() + " yet.",
                                "Set it under Declared facts on any row's form, or add a column for it to a sheet."),
                        null)));
    }

    private static Occasion first(Declaration declared) {
        ScheduleName schedule = declared.name() instanceof ScheduleName own
                ? own
                : declared.schedules().stream().findFirst().orElse(Schedule.AIC_1);
        return new Occasion(schedule, declared.from());
    }

    private Row start(Home home, Name name, Occasion at, Row declaration) {
        return Row.blank(tables.get(home.table()).withEveryFact().template())
                .with("Schedule", at.scheduleName().label())
                .with("From", at.on().toString())
                .with("Source", declaration.text(Column.Role.SOURCE))
                .with(home.column(), name.label());
    }

    private static boolean names(Row row, Column column, Name name) {
        return row.get(column) instanceof Value.Chosen cell && cell.terms().contains(name);
    }
}
