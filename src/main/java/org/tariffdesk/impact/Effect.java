package org.tariffdesk.impact;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.LineMove;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;

/**
 * The first way in which two replies decide otherwise.
 *
 * @param words such as "Not yet becomes Yes"
 * @param field the answer's field that shows it; null if the verdict does
 * @param lacking the request's field that one rulebook does not know, if that is why it gives no answer
 * @param lines for a bill, the lines that move; for a list, what it gains and loses
 * @param figures the field before and after, if it is a number
 */
record Effect(String words, @Nullable Field field, String lacking, List<String> lines, String figures) {
    private static final Set<String> REFUSALS = Set.of("refusals", "rejections");
    private static final Pattern VERDICT = Pattern.compile("(Yes|No|Not yet|Accepted)[.:,]");
    /** These say how far a price can be trusted, and not what it is. */
    private static final Set<String> CAVEATS =
            Set.of("sample", "samplePrices", "carried", "carriedPrices", "because", "summary");

    static @Nullable Effect of(Question<?, ?> question, Reply<?> before, Reply<?> after, Vocabulary vocabulary) {
        if (before instanceof Reply.Answered<?> was && after instanceof Reply.Answered<?> now) {
            return was.answer().equals(now.answer())
                    ? null
                    : was.answer() instanceof Bill bill
                            ? ofBills(bill, (Bill) now.answer())
                            : ofAnswers(Shape.fields(question.answer(), vocabulary), was.answer(), now.answer());
        } else if (before instanceof Reply.Failed<?> failed && after instanceof Reply.Answered) {
            return new Effect("there is now an answer, where there was none", null, lacking(failed), List.of(), "");
        } else if (after instanceof Reply.Failed<?> failed && before instanceof Reply.Answered) {
            return new Effect("there is no longer an answer", null, lacking(failed), List.of(), "");
        }
        return null;
    }

    private static String lacking(Reply.Failed<?> failed) {
        return failed.code() == ErrorCode.INVALID_REQUEST
                ? requireNonNullElse(failed.field(), "").replaceAll("\\[\\d+]", "")
                : "";
    }

    private static @Nullable Effect ofBills(Bill was, Bill now) {
        List<LineMove> moves = LineMove.between(was, now);
        List<String> lines = moves.stream()
                .filter(move -> !move.onlyFollows() || moves.stream().allMatch(LineMove::onlyFollows))
                .map(move -> move.line().words())
                .distinct()
                .toList();
        int way = now.total().compareTo(was.total());
        // A block that is only called something else moves no money.
        return moves.isEmpty() || (way == 0 && lines.size() == 1)
                ? null
                : new Effect(
                        way > 0 ? "the bill rises" : way < 0 ? "the bill falls" : "the total stays, but its lines move",
                        null,
                        "",
                        lines,
                        "");
    }

    private static @Nullable Effect ofAnswers(List<Field> fields, Answer before, Answer after) {
        JsonNode was = ReplyWriter.value(before);
        JsonNode now = ReplyWriter.value(after);
        String from = verdict(before);
        String to = verdict(after);
        List<Field> differing =
                fields.stream().filter(field -> differs(field, was, now)).toList();
        if (differing.isEmpty()) {
            return null;
        } else if (!from.equals(to) && !from.isEmpty() && !to.isEmpty()) {
            List<String> gained = differing.stream()
                    .filter(field -> to.equals("No") && REFUSALS.contains(field.name()))
                    .flatMap(field -> only((Shape.Many) field.shape(), now.path(field.name()), was.path(field.name())))
                    .toList();
            return new Effect(
                    from + " becomes " + to + (gained.isEmpty() ? "" : " (" + Words.and(gained) + ")"),
                    null,
                    "",
                    List.of(),
                    "");
        }
        Field field = differing.get(0);
        JsonNode old = was.path(field.name());
        JsonNode fresh = now.path(field.name());
        String words = to.equals("No")
                ? "still No, but the reasons or the dates differ"
                : (to.isEmpty() ? "" : "still " + to + ", but ") + "“" + field.label() + "” "
                        + how(field.shape(), old, fresh);
        String figures = field.shape() instanceof Shape.Numeric && !to.equals("No")
                ? FieldText.words(field.shape(), old) + " to " + FieldText.words(field.shape(), fresh)
                : "";
        List<String> items =
                field.shape() instanceof Shape.Many many && many.element() instanceof Shape.Choice && !to.equals("No")
                        ? Stream.concat(
                                        only(many, fresh, old).map("gains "::concat),
                                        only(many, old, fresh).map("loses "::concat))
                                .toList()
                        : List.of();
        return new Effect(words, field, "", items, figures);
    }

    private static String verdict(Answer answer) {
        Matcher opening = VERDICT.matcher(answer.summary());
        return opening.lookingAt() ? opening.group(1) : "";
    }

    private static boolean differs(Field field, JsonNode was, JsonNode now) {
        return !CAVEATS.contains(field.name())
                && differs(field.shape(), was.path(field.name()), now.path(field.name()));
    }

    /** Text is only wording. */
    private static boolean differs(Shape shape, JsonNode was, JsonNode now) {
        if (shape instanceof Shape.Text || was.equals(now)) {
            return false;
        } else if (shape instanceof Shape.Group group && was.isObject() && now.isObject()) {
            return group.fields().stream().anyMatch(field -> differs(field, was, now));
        } else if (shape instanceof Shape.Many many && was.isArray() && now.isArray()) {
            return !(many.element() instanceof Shape.Text)
                    && (was.size() != now.size()
                            || IntStream.range(0, was.size())
                                    .anyMatch(i -> differs(many.element(), was.get(i), now.get(i))));
        } else if (shape instanceof Shape.Keyed keyed && was.size() == now.size()) {
            return was.propertyStream()
                    .anyMatch(each -> differs(keyed.value(), each.getValue(), now.path(each.getKey())));
        }
        return !(was.isNumber() && now.isNumber()) || was.decimalValue().compareTo(now.decimalValue()) != 0;
    }

    private static String how(Shape shape, JsonNode was, JsonNode now) {
        if (shape instanceof Shape.Flag || shape instanceof Shape.Choice) {
            return "goes from " + FieldText.words(shape, was) + " to " + FieldText.words(shape, now);
        } else if (was.isNull() || now.isNull()) {
            return was.isNull() ? "is now given" : "is no longer given";
        } else if (shape instanceof Shape.Day) {
            return now.stringValue().compareTo(was.stringValue()) < 0 ? "comes earlier" : "comes later";
        } else if (shape instanceof Shape.Numeric) {
            return now.decimalValue().compareTo(was.decimalValue()) < 0 ? "falls" : "rises";
        }
        return "changes";
    }

    private static Stream<String> only(Shape.Many list, JsonNode these, JsonNode those) {
        return these.valueStream()
                .filter(item -> those.valueStream().noneMatch(item::equals))
                .map(item -> "“" + FieldText.words(list.element(), item) + "”");
    }

    /** Whether it changes what is decided, and not only when or for how much. */
    boolean decides() {
        return field == null
                || (!words.startsWith("still") && (field.shape() instanceof Shape.Choice || !lines.isEmpty()));
    }
}
