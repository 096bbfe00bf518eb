package org.tariffdesk.edi;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Pattern;

/** One X12 segment. */
record Segment(String tag, List<String> elements) {
    /** The room in a description, such as REF03. */
    static final int LONGEST_DESCRIPTION = 80;

    private static final Pattern NOT_TEXT = Pattern.compile("[*~>^]|[^ -}]");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern LINE =
            Pattern.compile("\\S.{0,%d}(?= |$)|\\S{%d}".formatted(LONGEST_DESCRIPTION - 1, LONGEST_DESCRIPTION));

    static Segment of(String tag, String... elements) {
        return new Segment(tag, List.of(elements));
    }

    static Segment date(String qualifier, LocalDate day) {
        return of("DTM", qualifier, day.format(DateTimeFormatter.BASIC_ISO_DATE));
    }

    /** As many REFs as the text needs, cut between words. */
    static List<Segment> words(String qualifier, String code, String text) {
        return LINE.matcher(plain(text))
                .results()
                .map(line -> of("REF", qualifier, code, line.group().strip()))
                .toList();
    }

    /** A separator becomes a space, and so does anything outside X12's characters. */
    static String plain(String text) {
        String letters = Normalizer.normalize(text.replace("§", "Sec. "), Normalizer.Form.NFD);
        return NOT_TEXT.matcher(ACCENT.matcher(letters).replaceAll("")).replaceAll(" ");
    }

    /** Counted from 1, as the standard does; empty if absent. */
    String at(int position) {
        return position <= elements.size() ? elements.get(position - 1).strip() : "";
    }

    /** A count or a control number; -1 if it is not one. */
    long number(int position) {
        return at(position).matches("\\d{1,18}") ? Long.parseLong(at(position)) : -1;
    }

    boolean is(String wanted) {
        return tag.equals(wanted);
    }

    boolean is(String wanted, String qualifier) {
        return is(wanted) && at(1).equals(qualifier);
    }

    /** As a line of a file. The ISA ends by naming the separator of components. */
    String text() {
        String joined = elements.stream().map(element -> "*" + plain(element)).collect(joining());
        return tag + (is("ISA") ? joined + "*>" : joined.replaceFirst("\\*+$", "")) + "~\n";
    }
}
