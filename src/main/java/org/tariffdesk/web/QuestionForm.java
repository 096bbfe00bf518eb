package org.tariffdesk.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.util.MultiValueMap;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Heading;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Shape;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.node.ObjectNode;

/** A real form for any question: its controls, what was typed in them, and the request that this makes. */
public final class QuestionForm {
    /** The button that asks for one more item of a list. Its value is the list's name. */
    private static final String ADD = "add-item";

    private static final int MOST_ITEMS = 50;

    /** {@code addTo} names the list whose last item this is, or is empty. */
    public record Section(String legend, String hint, String error, List<Input> inputs, String addTo) {}

    private record Part(String path, String legend, String hint, List<Input> inputs, String addTo) {
        Part(String path, String legend, String hint, String addTo) {
            this(path, legend, hint, new ArrayList<>(), addTo);
        }
    }

    private final Question<?, ?> question;
    private final MultiValueMap<String, String> typed;
    private final List<Part> parts = new ArrayList<>();
    private final Map<String, String> errors = new LinkedHashMap<>();
    private final ObjectNode request = Json.NODES.objectNode();

    /** For a question that no declared name or fact bears on. */
    public QuestionForm(Question<?, ?> question, MultiValueMap<String, String> typed) {
        this(question, typed, Vocabulary.BUILT_IN);
    }

    public QuestionForm(Question<?, ?> question, MultiValueMap<String, String> typed, Vocabulary vocabulary) {
        this.question = question;
        this.typed = typed;
        request.put("question", question.name());
        List<Field> heading = Shape.fields(Heading.class, vocabulary);
        List<Field> account = question.relevantFields(vocabulary).stream()
                .filter(Shape.fields(Account.class, vocabulary)::contains)
                .toList();
        read(account, "", "", part("", "The account", "", ""), request);
        read(Shape.fields(question.request(), vocabulary), "", "", part("", "The request", "", ""), request);
        read(heading, "", "", part("", "Schedule and date", "", ""), request);
    }

    /** The question that a page's address names. */
    public static Question<?, ?> question(String name) {
        return Questions.find(name).orElseThrow(() -> new NotFound("question " + Words.quoted(name)));
    }

    public Question<?, ?> question() {
        return question;
    }

    /** Empty while a field cannot be read, or when the form was sent only to add an item. */
    public Optional<ObjectNode> request() {
        if (typed.containsKey(ADD)) {
            return Optional.empty();
        }
        // The engine would name only the first.
        parts.stream()
                .filter(part -> part.path().isEmpty())
                .flatMap(part -> part.inputs().stream())
                .filter(input -> input.required() && input.values().isEmpty())
                .forEach(input -> errors.put(input.name(), "This is required."));
        return errors.isEmpty() ? Optional.of(request) : Optional.empty();
    }

    /** Puts a failure beside its field, and says whether the form has that field. */
    public boolean showsBesideField(Reply<?> reply) {
        if (!(reply instanceof Reply.Failed<?> failed) || failed.field() == null) {
            return false;
        }
        String field = failed.field().replaceFirst("\\[\\d+]$", "");
        boolean shown = parts.stream().anyMatch(part -> part.path().equals(field))
                || find(field).isPresent();
        if (shown) {
            errors.put(field, failed.problem());
        }
        return shown;
    }

    public boolean hasErrors() {
        return !errors.isEmpty();
    }

    /** Less those that say how to read a file, which this form cannot take. */
    public List<Section> sections() {
        return parts.stream()
                .filter(part -> !part.inputs().isEmpty() && !part.path().endsWith(".readAs"))
                .map(part -> new Section(
                        part.legend(),
                        part.hint(),
                        errors.getOrDefault(part.path(), ""),
                        part.inputs().stream().map(this::withError).toList(),
                        part.addTo()))
                .toList();
    }

    /** For a page that lays the controls out itself. */
    public List<Input> inputs(String... names) {
        return Arrays.stream(names)
                .map(name -> withError(find(name).orElseThrow()))
                .toList();
    }

    /** The controls for the declared facts. */
    public List<Input> facts() {
        return parts.stream()
                .filter(part -> part.path().equals("facts"))
                .flatMap(part -> part.inputs().stream())
                .map(this::withError)
                .toList();
    }

    public boolean anyUsed(List<Input> inputs) {
        return inputs.stream()
                .anyMatch(input -> !input.value().isEmpty() || !input.error().isEmpty());
    }

    private Optional<Input> find(String name) {
        return parts.stream()
                .flatMap(part -> part.inputs().stream())
                .filter(input -> input.name().equals(name))
                .findFirst();
    }

    private Input withError(Input input) {
        return input.withError(errors.getOrDefault(input.name(), ""));
    }

    private Part part(String path, String legend, String hint, String addTo) {
        Part part = new Part(path, legend, hint, addTo);
        parts.add(part);
        return part;
    }

    /** Items left empty are dropped, so a control sent under the prefix {@code sent} may come back under {@code shown}. */
    private void read(List<Field> fields, String sent, String shown, Part part, ObjectNode into) {
        for (Field field : fields) {
            String path = shown + field.name();
            if (field.shape() instanceof Shape.Many many && many.element() instanceof Shape.Group item) {
                items(field, item, sent + field.name(), path, into);
            } else if (field.shape() instanceof Shape.Group group && !group.hasShorthand()) {
                ObjectNode nested = Json.NODES.objectNode();
                read(
                        group.fields(),
                        sent + field.name() + ".",
                        path + ".",
                        part(path, field.label(), field.hint(), ""),
                        nested);
                if (!nested.isEmpty()) {
                    into.set(field.name(), nested);
                }
            } else if (QuestionInputs.offers(field)) {
                List<String> values = values(sent + field.name());
                part.inputs().add(QuestionInputs.of(field, path, values));
                try {
                    if (!values.isEmpty()) {
                        into.set(field.name(), FieldText.json(field.shape(), String.join("\n", values)));
                    }
                } catch (BadValue bad) {
                    errors.put(path, bad.problem() + " " + bad.suggestion());
                }
            }
        }
    }

    private void items(Field field, Shape.Group item, String sent, String path, ObjectNode into) {
        List<String> filled = IntStream.range(0, MOST_ITEMS)
                .mapToObj(i -> sent + "[" + i + "].")
                .filter(prefix -> typed.keySet().stream()
                        .anyMatch(
                                name -> name.startsWith(prefix) && !values(name).isEmpty()))
                .toList();
        int count =
                Math.min(MOST_ITEMS, filled.size() + (filled.isEmpty() || path.equals(typed.getFirst(ADD)) ? 1 : 0));
        for (int i = 0; i < count; i++) {
            String shown = path + "[" + i + "]";
            Part part = part(
                    i == 0 ? path : shown,
                    field.label() + ": " + (i + 1),
                    i == 0 ? field.hint() : "",
                    i == count - 1 ? path : "");
            boolean real = i < filled.size();
            read(
                    item.fields(),
                    real ? filled.get(i) : "unsent.",
                    shown + ".",
                    part,
                    real ? into.withArrayProperty(field.name()).addObject() : Json.NODES.objectNode());
        }
    }

    private List<String> values(String name) {
        return typed.getOrDefault(name, List.of()).stream()
                .filter(value -> !value.isBlank())
                .toList();
    }
}
