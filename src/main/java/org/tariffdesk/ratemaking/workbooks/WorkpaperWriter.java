package org.tariffdesk.ratemaking.workbooks;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tariffdesk.question.Reply;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Reason;
import tools.jackson.databind.JsonNode;

/**
 * Any calculation's workpaper as a workbook: the result, a sheet for each part, what their formulas rest on, the
 * clauses, and the inputs.
 */
public final class WorkpaperWriter {
    static final String RESULT = "Result";
    static final String CLAUSES = "Clauses";

    private static final int FIGURE = 16;
    private static final String HOLD =
            "Every premise holds, so the formulas follow the tariff's steps for these inputs.";
    private static final String BROKEN =
            "DO NOT RELY ON THESE FIGURES. A change has broken a premise on the Premises sheet. Upload this workbook to Tariffdesk.";
    private static final List<String> GUIDE = List.of(
            "The figures are formulas. They lead back to the rulebook and to the yellow cells of the input sheets at the end.",
            "Type another number in a yellow cell, and the figures follow. Sentences and labels, such as the result above, do not.",
            "The other inputs choose the steps, so changing one, or adding a row, does nothing here. Nor are inputs checked.",
            "For those changes, upload this workbook to Tariffdesk as the calculation's inputs.",
            "A figure with no formula was counted, chosen or searched for, or is a zero where nothing applies.");

    private WorkpaperWriter() {}

    /** {@code notes} say whose it is and when it was made. */
    public static byte[] workpaper(
            Calculation<?, ?> calculation,
            JsonNode request,
            Reply.Answered<?> reply,
            Workpaper paper,
            List<String> notes) {
        return Book.bytes(book -> {
            // First, so that an input sheet keeps its name where a part has the same.
            Map<String, Place> inputs = InputWriter.write(book, calculation, request);
            Book.Page cover = book.page(RESULT, List.of(130))
                    .title(calculation.title())
                    .row(reply.answer().summary())
                    .row("Rulebook " + reply.rulebook());
            Stream.concat(notes.stream(), reply.cautions().stream()).distinct().forEach(cover::row);
            List<Book.Page> pages =
                    paper.parts().stream().map(part -> page(book, part)).toList();
            Book.Page workings = book.page("Workings", List.of(100, 22)).heading(List.of("Item", "Value"));
            Book.Page premises = book.page("Premises", List.of(100, FIGURE, FIGURE, FIGURE))
                    .heading(List.of("What chose the steps", "Now", "As first worked", "Holds"));
            Book.Page rulebook = book.page("Rulebook", List.of(60, FIGURE, 10, 60))
                    .heading(List.of("Figure", "Value", "Row", "Clause"));
            clauses(book, reply, paper);
            book.startAt(cover);

            Tracer tracer = new Tracer(inputs, workings, rulebook);
            parts(tracer, paper.parts(), pages);
            if (!paper.premises().isEmpty()) {
                cover.title(premises(tracer, paper.premises(), premises, cover.coming(0)));
            }
            cover.row();
            GUIDE.forEach(cover::row);
            List.of(workings, premises, rulebook).forEach(Book.Page::dropIfEmpty);
        });
    }

    /** The sheets to be filed, as values, and nothing else. */
    public static byte[] filing(Workpaper paper, List<String> notes) {
        return Book.bytes(book -> paper.filing().forEach(part -> {
            Book.Page page = page(book, part);
            part.lines().forEach(line -> line(page, line, line.entries()));
            notes.forEach(page::row);
        }));
    }

    private static void parts(Tracer tracer, List<Workpaper.Part> parts, List<Book.Page> pages) {
        for (int i = 0; i < parts.size(); i++) {
            int row = pages.get(i).rows();
            for (Workpaper.Line line : parts.get(i).lines()) {
                for (int column = 0; column < line.entries().size(); column++) {
                    if (line.entries().get(column) instanceof Workpaper.Traced entry) {
                        tracer.shows(entry.figure(), new Place(pages.get(i), row, column + 1));
                    }
                }
                row++;
            }
        }
        for (int i = 0; i < parts.size(); i++) {
            List<String> columns = parts.get(i).columns();
            for (Workpaper.Line line : parts.get(i).lines()) {
                List<Object> cells = new ArrayList<>();
                for (Workpaper.Entry entry : line.entries()) {
                    String label = line.label() + (columns.size() == 1 ? "" : ", " + columns.get(cells.size()));
                    cells.add(
                            entry instanceof Workpaper.Traced traced
                                    ? tracer.cell(traced, pages.get(i).coming(cells.size() + 1), label)
                                    : entry);
                }
                line(pages.get(i), line, cells);
            }
        }
    }

    /** Writes each premise beside what it first was, and gives the sentence that says whether all still hold. */
    private static Book.Live premises(Tracer tracer, List<Workpaper.Premise> premises, Book.Page page, Place verdict) {
        Place first = page.coming(3);
        for (Workpaper.Premise premise : premises) {
            Place now = page.coming(1);
            page.row(
                    premise.words(),
                    tracer.cell(premise.entry(), now, premise.words()),
                    premise.entry(),
                    new Book.Live(now.from(now) + "=" + page.coming(2).from(now), new Workpaper.YesOrNo(Figure.ONE)));
        }
        String all = first.from(verdict) + ":" + new Place(page, premises.size(), 3).from(first);
        return new Book.Live("IF(AND(" + all + "),\"" + HOLD + "\",\"" + BROKEN + "\")", new Workpaper.Text(HOLD));
    }

    private static void clauses(Book book, Reply.Answered<?> reply, Workpaper paper) {
        Book.Page clauses =
                book.page(CLAUSES, List.of(10, 80, 40, 80)).heading(List.of("Row", "Says", "Clause", "Assumptions"));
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
    }

    private static Book.Page page(Book book, Workpaper.Part part) {
        return book.page(
                        part.title(), row(48, Collections.nCopies(part.columns().size(), FIGURE), 48, 36, 10))
                .title(part.title())
                .heading(row("Item", part.columns(), "How", "Clause", "Row"));
    }

    private static void line(Book.Page page, Workpaper.Line line, List<?> cells) {
        page.row(WorkpaperWriter.<Object>row(
                        line.label(),
                        cells,
                        line.how(),
                        line.basis().source(),
                        line.basis().rule())
                .toArray());
    }

    private static <T> List<T> row(T label, List<? extends T> entries, T how, T clause, T rule) {
        return Stream.of(List.of(label), entries, List.of(how, clause, rule))
                .<T>flatMap(List::stream)
                .toList();
    }
}
