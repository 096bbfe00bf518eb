package org.tariffdesk.scenario;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.Shape;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One row of a scenario sheet. It is asked on its date under each schedule that it lists. */
public final class Scenario {
    private final Table table;
    private final Row row;

    private Scenario(Table table, Row row) {
        this.table = table;
        this.row = row;
    }

    /** Any sheet with a Given column holds scenarios. */
    static List<Scenario> all(Tables tables) {
        return tables.all().stream()
                .filter(table -> table.template().titled("Given").isPresent())
                .flatMap(table -> table.rows().stream().map(row -> new Scenario(table, row)))
                .toList();
    }

    /** What the edition's scenarios ask, each under its first schedule. One that cannot be read is left out. */
    public static List<ObjectNode> requests(Tables tables) {
        return all(tables).stream().flatMap(Scenario::request).toList();
    }

    private Stream<ObjectNode> request() {
        try {
            ObjectNode request =
                    request(question(questionName()), row.cell("Given").text());
            return vocabulary().schedules().stream()
                    .filter(row::inSchedule)
                    .limit(1)
                    .map(schedule -> request.put("schedule", schedule.code()));
        } catch (BadValue bad) {
            return Stream.empty();
        }
    }

    /** The first thing wrong with it, if any. */
    Optional<Problem> run(Desk desk) {
        Column at = column("Question");
        try {
            Question<?, ?> question = question(row.get(at).text());
            at = column("Given");
            ObjectNode request = request(question, row.get(at).text());
            at = column("Expect");
            List<Statement> expected = Statement.parse(row.get(at).text());
            for (ScheduleName schedule : vocabulary().schedules()) {
                if (row.inSchedule(schedule)) {
                    compare(
                            question,
                            schedule,
                            ReplyWriter.json(desk.ask(request.put("schedule", schedule.code()))),
                            expected);
                }
            }
            return Optional.empty();
        } catch (BadValue bad) {
            return Optional.of(Problem.fault(table.place(row, at), bad.problem(), bad.suggestion()));
        }
    }

    Row row() {
        return row;
    }

    String questionName() {
        return question(row.get(column("Question")).text()).name();
    }

    boolean expectsError() {
        return Statement.parse(row.get(column("Expect")).text()).stream().anyMatch(statement -> statement.is("error"));
    }

    /** The same facts, asked on another day. Only for a scenario that has run soundly. */
    Reply<?> askOn(Desk desk, Occasion at) {
        return desk.ask(
                request(question(questionName()), row.get(column("Given")).text())
                        .put("on", at.on().toString())
                        .put("schedule", at.scheduleName().code()));
    }

    private static Question<?, ?> question(String text) {
        return Questions.all().stream()
                .filter(question -> Stream.of(question.name(), question.title())
                        .map(Words::key)
                        .anyMatch(Words.key(text)::equals))
                .findFirst()
                .orElseThrow(() -> new BadValue(
                        Words.quoted(text) + " is not a question.",
                        Words.suggestion(
                                text,
                                Questions.all().stream().map(Question::name).toList())));
    }

    private ObjectNode request(Question<?, ?> question, String given) {
        ObjectNode request = Json.NODES
                .objectNode()
                .put("question", question.name())
                .put("on", row.from().toString());
        for (Statement fact : Statement.parse(given)) {
            Statement.Target target = fact.target(question.fields(vocabulary()));
            JsonNode value = fact.json(target.shape());
            if (value != null) {
                target.put(request, value);
            }
        }
        return request;
    }

    private void compare(Question<?, ?> question, ScheduleName schedule, JsonNode reply, List<Statement> expected) {
        List<String> differences = new ArrayList<>();
        if (reply.has("error") && expected.stream().noneMatch(statement -> statement.is("error"))) {
            differences.add("there is no answer (" + reply.at("/error/message").asString() + ")");
        } else {
            expected.forEach(statement -> difference(question, reply, statement).ifPresent(differences::add));
        }
        if (!differences.isEmpty()) {
            throw new BadValue(
                    "The scenario “" + row.text(Column.Role.SAYS) + "” fails under " + schedule.label() + ": "
                            + String.join("; ", differences) + ".",
                    "Mend the tables or, if the new answer is intended, the scenario.");
        }
    }

    private Optional<String> difference(Question<?, ?> question, JsonNode reply, Statement statement) {
        if (statement.is("cites")) {
            List<String> cited = reply.findValuesAsString("rule");
            return Pattern.compile("[,\\s]+")
                    .splitAsStream(statement.value().toUpperCase(Locale.ROOT))
                    .filter(id -> !cited.contains(id))
                    .findFirst()
                    .map(id -> id + " is not among the reasons");
        }
        Statement.Target target = statement.is("error")
                ? new Statement.Target(List.of(new Statement.Step("code", 0)), new Shape.Choice(ErrorCode.class))
                : statement.target(Shape.fields(question.answer(), vocabulary()));
        JsonNode wanted = requireNonNullElse(statement.json(target.shape()), Json.NODES.nullNode());
        JsonNode actual = target.in(reply.path(statement.is("error") ? "error" : "answer"));
        return comparable(target.shape(), wanted).equals(comparable(target.shape(), actual))
                ? Optional.empty()
                : Optional.of(Words.uncapitalized(statement.name()) + " is " + FieldText.words(target.shape(), actual)
                        + ", not " + FieldText.words(target.shape(), wanted));
    }

    /** Words hide trailing zeros; lists of choices may come in any order. */
    private static List<String> comparable(Shape shape, JsonNode node) {
        return shape instanceof Shape.Many many && many.element() instanceof Shape.Choice
                ? node.valueStream().map(JsonNode::asString).sorted().toList()
                : List.of(FieldText.words(shape, node));
    }

    private Vocabulary vocabulary() {
        return table.template().vocabulary();
    }

    private Column column(String title) {
        return table.template().titled(title).orElseThrow();
    }
}
