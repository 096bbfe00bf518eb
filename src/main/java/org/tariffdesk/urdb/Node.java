package org.tariffdesk.urdb;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;

/** A value in a record, with its path, so that every error names its field. */
record Node(String path, JsonNode json) {
    private static final int LONGEST_TEXT = 120;
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(\\d{1,15}(\\.\\d{1,20})?|\\.\\d{1,20})");

    Node get(String name) {
        if (!json.isObject()) {
            throw mustBe("an object in braces");
        }
        return new Node(path.isEmpty() ? name : path + "." + name, json.path(name));
    }

    boolean given() {
        return !json.isMissingNode()
                && !json.isNull()
                && !(json.isString() && json.stringValue().isBlank());
    }

    /** An empty list says no more than none. */
    boolean filled() {
        return given() && !(json.isContainer() && json.isEmpty());
    }

    List<Node> items() {
        if (!json.isArray()) {
            throw mustBe("a list in brackets");
        }
        return IntStream.range(0, json.size())
                .mapToObj(i -> new Node(path + "[" + i + "]", json.get(i)))
                .toList();
    }

    List<Node> items(int count, String noun) {
        List<Node> items = items();
        if (items.size() != count) {
            throw fault("It has " + Words.count(items.size(), noun) + ", and must have " + count + ".");
        }
        return items;
    }

    /** Older exports put their numbers in quotes. */
    BigDecimal number() {
        if (json.isString() && PLAIN_NUMBER.matcher(json.stringValue().strip()).matches()) {
            return new BigDecimal(json.stringValue().strip());
        } else if (!json.isNumber()) {
            throw mustBe("a number");
        }
        try {
            return Numbers.bounded(json.decimalValue());
        } catch (BadValue bad) {
            throw fault(bad.problem());
        }
    }

    BigDecimal numberOrZero() {
        return given() ? number() : BigDecimal.ZERO;
    }

    int whole(int most, String wanted) {
        BigDecimal number = number();
        if (number.signum() < 0
                || number.compareTo(BigDecimal.valueOf(most)) > 0
                || number.stripTrailingZeros().scale() > 0) {
            throw fault(Words.number(number) + " is not " + wanted + ", from 0 to " + most + ".");
        }
        return number.intValue();
    }

    boolean flag() {
        return json.isBoolean() ? json.booleanValue() : whole(1, "true, false or a whole number") == 1;
    }

    /** Whether it holds any number but zero, at any depth. */
    boolean hasAmount() {
        return json.isContainer()
                ? json.valueStream().anyMatch(inner -> new Node(path, inner).hasAmount())
                : json.isNumber() ? json.decimalValue().signum() != 0 : text().matches(".*[1-9].*");
    }

    /** Empty unless it is text or a number. */
    String text() {
        return given() && json.isValueNode()
                ? line(json.isString() ? json.stringValue() : json.isIntegralNumber() ? json.toString() : "")
                : "";
    }

    /** One short line, without the braces that a row's sentence would fill in. */
    static String line(String text) {
        String line = text.replaceAll("[\\p{C}\\p{Z}]+", " ")
                .replace('{', '(')
                .replace('}', ')')
                .strip();
        return line.length() <= LONGEST_TEXT
                ? line
                : line.substring(0, line.offsetByCodePoints(LONGEST_TEXT - 1, -1))
                                .strip() + "…";
    }

    TariffException fault(String problem) {
        return TariffException.invalid(path.isEmpty() ? null : path, problem);
    }

    /** For a sound record that cannot be billed. */
    TariffException refusal(String problem) {
        return new TariffException(ErrorCode.NOT_COVERED, path, problem);
    }

    private TariffException mustBe(String wanted) {
        String found = json.isString()
                ? "the text " + Words.quoted(line(json.stringValue()))
                : json.isArray()
                        ? "a list"
                        : json.isObject() ? "an object" : json.isNumber() ? "a number" : json.toString();
        return fault(json.isMissingNode() ? "This is required." : "This must be " + wanted + ", not " + found + ".");
    }
}
