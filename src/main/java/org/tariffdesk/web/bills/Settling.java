package org.tariffdesk.web.bills;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.governance.SentFile;
import org.tariffdesk.metering.FilePreview;
import org.tariffdesk.metering.ReadAs;
import org.tariffdesk.metering.Unit;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.web.Input;

/** A held file's first rows, with the question that the reader asked about it and the other things that a user may settle. */
public record Settling(@Nullable FilePreview preview, List<Input> asked, List<Input> others, boolean open) {
    private static final Set<String> OF_USAGE = Set.of("measures", "figures", "multiplier", "meter", "endDates");

    /** {@code inputs} gives the controls of the fields that it is given the names of. */
    static Settling of(Upload upload, List<SentFile> files, Function<String[], List<Input>> inputs, boolean wanted) {
        String group = ReadAs.beside(upload.part() + ".file") + ".";
        boolean prices = upload == Upload.PRICES;
        List<Input> all = inputs.apply(Shape.fields(ReadAs.class).stream()
                .map(Field::name)
                .filter(name -> name.equals("confirmed")
                        ? upload == Upload.USAGE
                        : prices ? !OF_USAGE.contains(name) : !name.equals("market"))
                .map(group::concat)
                .toArray(String[]::new));
        String question = all.stream()
                .map(Input::error)
                .filter(error -> !error.isEmpty())
                .findFirst()
                .orElse("");
        FilePreview preview = FilePreview.of(SentFile.attachments(files).find(upload.part(), upload.part()), question)
                .orElse(null);
        Map<Boolean, List<Input>> byAsked = all.stream()
                .map(input -> input.name().endsWith(".unit")
                        ? units(input, prices)
                        : input.name().matches(".*\\.(timeC|c)olumn") && preview != null
                                ? columns(
                                        input, preview, !prices && input.name().endsWith(".column"))
                                : input)
                .collect(Collectors.partitioningBy(input -> !input.error().isEmpty()));
        List<Input> others = requireNonNull(byAsked.get(false));
        return new Settling(
                preview,
                requireNonNull(byAsked.get(true)),
                others,
                wanted || others.stream().anyMatch(input -> !input.value().isEmpty()));
    }

    private static Input units(Input input, boolean prices) {
        return choosing(
                input,
                input.hint(),
                Stream.of(Unit.values())
                        .filter(unit -> unit.isPrice() == prices)
                        .map(unit -> Input.Choice.of(unit.code(), unit)));
    }

    /** A request from another system may name a column by its title. Columns of usage can be {@code added}. */
    private static Input columns(Input input, FilePreview preview, boolean added) {
        List<String> values = input.values().stream().flatMap(String::lines).toList();
        Stream<Input.Choice> choices = Stream.concat(
                preview.columns().stream()
                        .map(column -> new Input.Choice(
                                column.letter(),
                                column.letter() + (column.title().isEmpty() ? "" : ": " + column.title()))),
                values.stream()
                        .filter(value -> preview.columns().stream()
                                .noneMatch(column -> column.letter().equals(value)))
                        .map(value -> new Input.Choice(value, value)));
        return added
                ? new Input(
                        input.name(),
                        input.label(),
                        "If several are ticked, they are added.",
                        Input.Kind.CHECKBOXES,
                        values,
                        choices.toList(),
                        false,
                        input.error())
                : choosing(input, "", choices);
    }

    private static Input choosing(Input input, String hint, Stream<Input.Choice> choices) {
        return new Input(
                input.name(),
                input.label(),
                hint,
                Input.Kind.SELECT,
                input.values(),
                Stream.concat(Stream.of(new Input.Choice("", "")), choices).toList(),
                false,
                input.error());
    }
}
