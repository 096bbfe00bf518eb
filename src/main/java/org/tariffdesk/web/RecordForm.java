package org.tariffdesk.web;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Vocabulary;
import tools.jackson.databind.node.ObjectNode;

/**
 * A form whose fields are a record's. Several may share a page, since each control's name begins with {@code id}.
 *
 * @param title shown on the fold that holds the form
 */
public record RecordForm<T extends Record>(
        String id, String title, String button, Class<T> type, Vocabulary vocabulary) {
    public RecordForm(String id, String title, String button, Class<T> type) {
        this(id, title, button, type, Vocabulary.BUILT_IN);
    }

    /** Offering the declared names, and a control for each declared fact. */
    public RecordForm<T> in(Vocabulary declared) {
        return new RecordForm<>(id, title, button, type, declared);
    }

    /** A form as a page shows it. */
    public record View(
            String title,
            String hint,
            String button,
            String action,
            List<Input> inputs,
            String file,
            boolean open,
            boolean get) {
        /** A form with no fields: only its button, or a file to choose if {@code file} labels one. */
        public static View plain(String title, String hint, String button, String action, String file) {
            return new View(title, hint, button, action, List.of(), file, false, false);
        }

        public View hint(String words) {
            return new View(title, words, button, action, inputs, file, open, get);
        }

        public View opened() {
            return new View(title, hint, button, action, inputs, file, true, get);
        }

        /** With these fields alone. */
        public View only(Collection<String> fields) {
            return new View(
                    title,
                    hint,
                    button,
                    action,
                    inputs.stream()
                            .filter(input -> fields.stream()
                                    .anyMatch(field -> input.name().endsWith("_" + field)))
                            .toList(),
                    file,
                    open,
                    get);
        }

        public View reading() {
            return new View(title, hint, button, action, inputs, file, open, true);
        }

        /** Offers these choices for a field, or leaves the field out if there are none. */
        public View choices(String field, List<Input.Choice> choices) {
            return new View(
                    title,
                    hint,
                    button,
                    action,
                    inputs.stream()
                            .filter(input -> !choices.isEmpty() || !input.name().endsWith("_" + field))
                            .map(input -> input.name().endsWith("_" + field)
                                    ? new Input(
                                            input.name(),
                                            input.label(),
                                            input.hint(),
                                            Input.Kind.SELECT,
                                            input.values(),
                                            choices,
                                            input.required(),
                                            input.error())
                                    : input)
                            .toList(),
                    file,
                    open,
                    get);
        }
    }

    public View view(String action, Model model) {
        return view(action, model, null);
    }

    /** Filled in with what was last typed in it, or else with {@code current}. */
    public View view(String action, Model model, @Nullable T current) {
        Map<?, ?> kept = model.getAttribute("kept") instanceof Map<?, ?> typed && typed.containsKey(id) ? typed : null;
        Refused refused = model.getAttribute("refused") instanceof Refused last ? last : new Refused("");
        List<Input> inputs = Field.flat(type, vocabulary).stream()
                .map(field -> {
                    List<String> values = kept != null
                            ? Objects.toString(kept.get(name(field)), "")
                                    .lines()
                                    .toList()
                            : current == null ? List.<String>of() : texts(field.get(current));
                    return QuestionInputs.of(field, name(field), values)
                            .withError(refused.field().equals(name(field)) ? refused.problem() : "");
                })
                .toList();
        return new View(title, "", button, action, inputs, "", kept != null, false);
    }

    public String submit(
            RedirectAttributes flash,
            String back,
            MultiValueMap<String, String> typed,
            Function<T, Attempt.Done> action) {
        return Attempt.of(flash, back, kept(typed), () -> use(typed, action));
    }

    public Map<String, String> kept(MultiValueMap<String, String> typed) {
        Map<String, String> kept = new HashMap<>(Map.of(id, ""));
        Field.flat(type, vocabulary).forEach(field -> kept.put(name(field), text(field, typed)));
        return kept;
    }

    /** Whatever goes wrong comes out as {@link Refused}, naming this form's control where it can. */
    public <R> R use(MultiValueMap<String, String> typed, Function<T, R> action) {
        ObjectNode json = Json.NODES.objectNode();
        for (Field field : Field.flat(type, vocabulary)) {
            try {
                if (!text(field, typed).isBlank()) {
                    field.set(json, FieldText.json(field.shape(), text(field, typed)));
                }
            } catch (BadValue bad) {
                throw new Refused(name(field), bad.problem() + " " + bad.suggestion());
            }
        }
        try {
            return action.apply(RequestReader.read(type, json, vocabulary));
        } catch (TariffException e) {
            throw beside(e.field(), e.problem());
        } catch (Refused e) {
            throw beside(e.field(), e.problem());
        }
    }

    private Refused beside(@Nullable String fieldName, String problem) {
        return new Refused(
                Field.flat(type, vocabulary).stream()
                        .filter(field -> field.name().equals(fieldName))
                        .map(this::name)
                        .findFirst()
                        .orElse(""),
                problem);
    }

    private String name(Field field) {
        return id + "_" + field.name();
    }

    private String text(Field field, MultiValueMap<String, String> typed) {
        return String.join("\n", typed.getOrDefault(name(field), List.of()));
    }

    private static List<String> texts(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().flatMap(item -> texts(item).stream()).toList();
        }
        if (value instanceof FactValue fact) {
            return List.of(fact instanceof FactValue.Flag ? fact.text().toLowerCase(Locale.ROOT) : fact.text());
        }
        return value == null || Boolean.FALSE.equals(value)
                ? List.of()
                : List.of(value instanceof Term term ? term.code() : value.toString());
    }
}
