package org.tariffdesk.tabular;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell's text, with any parts that are struck out, underlined or bold.
 *
 * @param number what a spreadsheet holds in place of the text
 */
public record Marked(List<Span> spans, @Nullable BigDecimal number) {
    public static final Marked NOTHING = new Marked(List.of(), null);

    public enum Mark {
        PLAIN,
        BOLD,
        STRUCK,
        UNDERLINED
    }

    public record Span(String text, Mark mark) {}

    public static Marked of(String text) {
        return of(text, Mark.PLAIN);
    }

    public static Marked of(String text, Mark mark) {
        return text.isEmpty() ? NOTHING : new Marked(List.of(new Span(text, mark)), null);
    }

    /** The old words struck out and the new ones underlined, between whatever the two begin and end with. */
    public static Marked redline(String old, String now) {
        List<String> was = List.of(old.split("(?<=\\s)", -1));
        List<String> is = List.of(now.split("(?<=\\s)", -1));
        int most = Math.min(was.size(), is.size());
        int head = 0;
        while (head < most && was.get(head).equals(is.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < most && was.get(was.size() - 1 - tail).equals(is.get(is.size() - 1 - tail))) {
            tail++;
        }
        return of(String.join("", is.subList(0, head)))
                .then(replacing(
                        String.join("", was.subList(head, was.size() - tail)).strip(),
                        String.join("", is.subList(head, is.size() - tail)).strip()))
                .then(of((tail > 0 ? " " : "") + String.join("", is.subList(is.size() - tail, is.size()))));
    }

    /** All of the old text struck out and all of the new underlined, unless they are the same. */
    public static Marked replacing(String old, String now) {
        return old.equals(now)
                ? of(now)
                : of(old, Mark.STRUCK)
                        .then(of(old.isEmpty() || now.isEmpty() ? "" : " "))
                        .then(of(now, Mark.UNDERLINED));
    }

    public Marked then(Marked next) {
        return new Marked(Stream.concat(spans.stream(), next.spans.stream()).toList(), null);
    }

    public Marked holding(BigDecimal figure) {
        return new Marked(spans, figure);
    }

    public boolean has(Mark mark) {
        return spans.stream().anyMatch(span -> span.mark() == mark);
    }

    public String text() {
        return spans.stream().map(Span::text).collect(joining());
    }
}
