package org.tariffdesk.ratemaking.workbooks;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.question.Reply;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.tariff.Reason;
import tools.jackson.databind.JsonNode;

/** Any calculation's workpaper as a workbook: the result, a sheet for each part, the clauses, and the inputs. */
public final class WorkpaperWriter {
    private static final int FIGURE = 16;

    private WorkpaperWriter() {}

    /** {@code notes} say whose it is and when it was made. */
    public static byte[] workpaper(
            Calculation<?, ?> calculation,
            JsonNode request,
            Reply.Answered<?> reply,
            Workpaper paper,
            List<String> notes) {
        return Book.bytes(book -> {
            Book.Page cover = book.page("Result", List.of(130))
                    .title(calculation.title())
                    .row(reply.answer().summary())
                    .row("Rulebook " + reply.rulebook());
            notes.forEach(cover::row);
            paper.parts().forEach(part -> part(book, part, List.of()));
            Book.Page clauses = book.page("Clauses", List.of(10, 80, 40, 80))
                    .heading(List.of("Row", "Says", "Clause", "Assumptions"));
            Stream.concat(
                            reply.because().stream(),
                            paper.parts().stream()
                                    .flatMap(part -> part.lines().stream())
                                    .map(Workpaper.Line::basis))
                    .map(Reason::withoutRemedy)
                    .distinct()
                    .forEach(reason -> clauses.row(
                            reason.rule(),
                            reason.says(),
                            reason.source(),
                            reason.assumptions().stream()
                                    .map(each -> each.id() + ": " + each.says())
                                    .collect(joining("\n"))));
            InputWriter.write(book, calculation, request);
        });
    }

    /** The sheets to be filed, and nothing else. */
    public static byte[] filing(Workpaper paper, List<String> notes) {
        return Book.bytes(book -> paper.filing().forEach(part -> part(book, part, notes)));
    }

    private static void part(Book book, Workpaper.Part part, List<String> notes) {
        Book.Page page = book.page(
                        part.title(), row(48, Collections.nCopies(part.columns().size(), FIGURE), 48, 36, 10))
                .title(part.title())
                .heading(row("Item", part.columns(), "How", "Clause", "Row"));
        part.lines()
                .forEach(line -> page.row(WorkpaperWriter.<Object>row(
                                line.label(),
                                line.entries(),
                                line.how(),
                                line.basis().source(),
                                line.basis().rule())
                        .toArray()));
        notes.forEach(page::row);
    }

    private static <T> List<T> row(T label, List<? extends T> entries, T how, T clause, T rule) {
        return Stream.of(List.of(label), entries, List.of(how, clause, rule))
                .<T>flatMap(List::stream)
                .toList();
    }
}
