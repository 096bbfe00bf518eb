package org.tariffdesk.edi;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The fixed layout of an interchange's header. */
final class Isa {
    static final int CONTROL_WIDTH = 9;

    private record Element(int position, String form, String code, String wanted) {}

    /** The version comes first, since it decides what the others mean. */
    private static final List<Element> ELEMENTS = List.of(
            new Element(12, "00401", "003", "00401"),
            new Element(1, ".{2}", "010", "2 characters"),
            new Element(2, ".{10}", "011", "10 characters"),
            new Element(3, ".{2}", "012", "2 characters"),
            new Element(4, ".{10}", "013", "10 characters"),
            new Element(5, ".{2}", "005", "2 characters"),
            new Element(6, ".{15}", "006", "padded to 15 characters"),
            new Element(7, ".{2}", "007", "2 characters"),
            new Element(8, ".{15}", "008", "padded to 15 characters"),
            new Element(9, "\\d{6}", "014", "a date such as 260601"),
            new Element(10, "\\d{4}", "015", "a time such as 0900"),
            new Element(11, "U", "002", "U"),
            new Element(13, "\\d{9}", "018", "9 digits"),
            new Element(14, "[01]", "019", "0 or 1"),
            new Element(15, "[PT]", "020", "P or T"));

    private Isa() {}

    static @Nullable Fault fault(Segment header) {
        if (header.elements().isEmpty()) {
            return new Fault("022", "It does not begin with a whole ISA segment.");
        }
        return ELEMENTS.stream()
                .filter(element ->
                        !header.elements().get(element.position() - 1).matches(element.form()))
                .findFirst()
                .map(element -> new Fault(
                        element.code(),
                        String.format(Locale.ROOT, "ISA%02d must be %s.", element.position(), element.wanted())))
                .orElse(null);
    }
}
