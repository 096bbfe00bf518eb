package org.tariffdesk.declaring;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Vocabulary;

/** Starts a new name with rows of its own, copied from another's. The two share nothing afterwards. */
final class Copies {
    private Copies() {}

    /** Each row that names the model in a condition is copied for the new name alone. */
    static void ofName(Additions rows, Name model, Name name, ScheduleName schedule, LocalDate from) {
        Tables tables = rows.tables();
        tables.vocabulary().require(schedule, model, "like");
        for (Row row : tables.rows()
                .filter(each -> each.inSchedule(schedule) && each.until().isAfter(from))
                .toList()) {
            List<Column> columns = row.template().columns(Column.Role.CONDITION).stream()
                    .filter(column -> column.nameKind().equals(Optional.of(NameKind.of(name))))
                    .toList();
            Row start = reworded(moved(row, schedule, from), model, name);
            if (name instanceof SupplyName
                    && row.template().name().equals("Supply options")
                    && row.cell("Default").equals(new Value.Flag(true))) {
                // The model's sentence would call it the default.
                start = start.with("Default", "No").with("Says", "{Supply} is offered to this account.");
            }
            variants(start, columns, model, name).forEach(rows::add);
        }
    }

    /** Every table of the new schedule's topics, and those that any topic may read. */
    static void ofSchedule(Additions rows, ScheduleName model, ScheduleName name, LocalDate from, String source) {
        Tables tables = rows.tables();
        Vocabulary vocabulary = tables.vocabulary();
        Stream.concat(Stream.of(Rate.values()), Stream.of(Supply.values()))
                .<Name>map(Name.class::cast)
                .filter(builtIn -> builtIn != Supply.RES && model instanceof Schedule)
                .map(builtIn -> rows.row(Tables.NAMES, name.label(), from, "{Schedule} has {Name}.", source)
                        .with(NamesSheet.KIND, NameKind.of(builtIn).label())
                        .with(NamesSheet.NAME, builtIn.label()))
                .toList()
                .forEach(rows::add);
        vocabulary.declarations().stream()
                .filter(declared -> declared.schedules().contains(model))
                .forEach(declared -> rows.add(
                        moved(tables.get(Tables.NAMES).row(declared.row()).orElseThrow(), name, from)
                                .with("Until", "")));
        Schedules schedules = new Schedules(tables);
        Set<String> cited = new HashSet<>();
        for (Table table : rows.tables().all()) {
            Topic topic = Schedules.topicOf(table.template());
            boolean wanted = topic == null
                    ? Schedules.servesEveryTopic(table.template())
                    : schedules.without(topic, new Occasion(name, from)).isEmpty();
            for (Row row : wanted ? table.rows() : List.<Row>of()) {
                if (row.inSchedule(model)
                        && !row.inSchedule(name)
                        && row.until().isAfter(from)) {
                    Row copy = reworded(moved(row, name, from), model, name);
                    rows.add(copy.with("Says", copy.text(Column.Role.SAYS).replace("Central time", "local time")));
                    cited.addAll(row.assumptionIds());
                }
            }
        }
        // An assumption counts only in its own schedules, and a sample price must still be shown as one.
        tables.get(Tables.ASSUMPTIONS).rows().stream()
                .filter(row -> cited.contains(row.id()) && row.inSchedule(model) && !row.inSchedule(name))
                .forEach(row ->
                        rows.replace(row.with("Schedule", row.text(Column.Role.SCHEDULE) + ", " + name.label())));
    }

    /** With two columns, as from and to, the new name is paired with the row's others and with itself. */
    private static List<Row> variants(Row row, List<Column> columns, Name model, Name name) {
        List<Column> naming = columns.stream()
                .filter(column -> row.get(column) instanceof Value.Chosen cell
                        && cell.terms().contains(model)
                        && !cell.terms().contains(name))
                .toList();
        Value own = Value.of(name);
        if (naming.size() < 2) {
            return naming.stream().map(column -> row.with(column, own)).toList();
        }
        Row both = row.with(naming.get(0), own).with(naming.get(1), own);
        // A row for staying on the model says nothing of a move between the two.
        boolean staying = naming.stream().allMatch(column -> row.get(column).equals(Value.of(model)));
        return staying ? List.of(both) : List.of(row.with(naming.get(0), own), row.with(naming.get(1), own), both);
    }

    private static Row moved(Row row, ScheduleName schedule, LocalDate from) {
        return row.with(row.template().column(Column.Role.SCHEDULE), Value.of(schedule))
                .with(
                        row.template().column(Column.Role.FROM),
                        new Value.Day(Collections.max(List.of(from, row.from()))));
    }

    static Row reworded(Row row, Term model, Term name) {
        Pattern word = Pattern.compile("(?<![\\w-])" + Pattern.quote(model.label()) + "(?![\\w-])");
        Row changed = row;
        for (Column column : row.template().columns()) {
            if ((column.role() == Column.Role.SAYS || column.role() == Column.Role.REMEDY)
                    && row.get(column) instanceof Value.Text text) {
                changed = changed.with(
                        column, new Value.Text(word.matcher(text.text()).replaceAll(name.label())));
            }
        }
        return changed;
    }
}
