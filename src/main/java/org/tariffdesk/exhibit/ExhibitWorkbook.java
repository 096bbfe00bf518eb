package org.tariffdesk.exhibit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.tariffdesk.tabular.Marked;
import org.tariffdesk.tabular.ReportSheets;
import org.tariffdesk.tariff.Figure;

/** Exhibits in Excel, a sheet for each. Every figure that is worked out has its formula, and its result saved beside it. */
final class ExhibitWorkbook {
    private static final int WIDEST = 44;
    /** A figure may grow when a rate is changed. */
    private static final int NARROWEST = 10;

    private record Written(Figure figure, XSSFCell cell) {}

    private final ReportSheets sheets;
    private final List<Written> written = new ArrayList<>();
    /** The first cell to show a figure holds it, and any others refer to that one. */
    private final Map<Figure, XSSFCell> homes = new HashMap<>();

    private ExhibitWorkbook(ReportSheets sheets) {
        this.sheets = sheets;
    }

    static byte[] of(List<Exhibit> exhibits) {
        return ReportSheets.write(sheets -> {
            ExhibitWorkbook book = new ExhibitWorkbook(sheets);
            for (Exhibit exhibit : exhibits) {
                book.sheet(exhibit, exhibit.title(), exhibit.printed());
                book.notes(exhibit.notes());
            }
            for (Exhibit exhibit : exhibits) {
                exhibit.tables().stream()
                        .filter(table -> table.weight() == Exhibit.Weight.WORKPAPER)
                        .forEach(table -> book.sheet(exhibit, table.title(), List.of(table)));
            }
            // Parsing thousands of formulas takes longer than writing them.
            book.written.stream()
                    .limit(1)
                    .forEach(first -> first.cell().getSheet().getWorkbook().setCellFormulaValidation(false));
            book.written.forEach(book::trace);
        });
    }

    private void sheet(Exhibit exhibit, String name, List<Exhibit.Table> tables) {
        int columns =
                tables.stream().mapToInt(table -> table.columns().size()).max().orElse(0);
        sheets.sheet(
                name,
                columns == 0
                        ? new int[] {3 * WIDEST}
                        : IntStream.range(0, columns)
                                .map(at -> width(tables, at))
                                .toArray());
        sheets.paragraph(Marked.of(exhibit.title(), Marked.Mark.BOLD));
        notes(exhibit.particulars().stream()
                .map(each -> each.label() + ": " + each.text())
                .toList());
        notes(List.of(exhibit.finding()));
        for (Exhibit.Table table : tables) {
            sheets.row();
            sheets.heading(table.title());
            sheets.titles(table.columns(), table::figures, tables.size() == 1);
            for (int at = 0; at < table.lines().size(); at++) {
                if (table.startsGroup(at)) {
                    sheets.heading(table.lines().get(at).group());
                }
                line(table.lines().get(at));
            }
            notes(table.notes());
        }
        sheets.row();
    }

    private void notes(List<String> notes) {
        notes.forEach(note -> sheets.paragraph(Marked.of(note)));
    }

    private void line(Exhibit.Line line) {
        XSSFRow row = sheets.row(line.cells().stream()
                .map(entry -> entry.figure() != null
                        ? entry.figure().value()
                        : entry.text().isEmpty()
                                ? null
                                : Marked.of(entry.text(), line.total() ? Marked.Mark.BOLD : Marked.Mark.PLAIN))
                .toArray());
        for (int at = 0; at < line.cells().size(); at++) {
            Entry entry = line.cells().get(at);
            Figure figure = entry.figure();
            if (figure != null) {
                sheets.format(
                        row.getCell(at), entry.format().pattern(), line.total() ? Marked.Mark.BOLD : Marked.Mark.PLAIN);
                if (!(figure.source() instanceof Figure.Constant)) {
                    homes.putIfAbsent(figure, row.getCell(at));
                    written.add(new Written(figure, row.getCell(at)));
                }
            }
        }
    }

    private static int width(List<Exhibit.Table> tables, int column) {
        return 4
                + Math.min(
                        WIDEST,
                        tables.stream()
                                .filter(table -> column < table.columns().size())
                                .flatMap(table -> Stream.concat(
                                        Stream.of(table.columns().get(column).split(" ")),
                                        table.lines().stream()
                                                .map(line ->
                                                        line.cells().get(column).text())))
                                .mapToInt(String::length)
                                .reduce(NARROWEST, Math::max));
    }

    private void trace(Written one) {
        XSSFCell home = requireNonNull(homes.get(one.figure()));
        if (!home.equals(one.cell())) {
            one.cell().setCellFormula(address(home, one.cell()));
        } else if (one.figure().source() instanceof Figure.Operation operation) {
            one.cell().setCellFormula(spelled(operation, one.cell()));
        }
    }

    private String spelled(Figure.Operation operation, XSSFCell from) {
        Figure.Operator operator = operation.operator();
        List<Figure> operands = operation.operands();
        if (!operator.sign().isEmpty()) {
            return operand(operands.get(0), operator.precedence(), from)
                    + operator.sign()
                    + operand(operands.get(1), operator.precedence() + 1, from);
        }
        List<String> arguments = new ArrayList<>();
        for (int first = 0, last = 0; first < operands.size(); first = ++last) {
            while (operator == Figure.Operator.SUM
                    && last + 1 < operands.size()
                    && isAbove(operands.get(last), operands.get(last + 1))) {
                last++;
            }
            XSSFCell end = last == first ? null : homes.get(operands.get(last));
            arguments.add(operand(operands.get(first), 0, from) + (end == null ? "" : ":" + end.getReference()));
        }
        return operator.name() + "(" + String.join(",", arguments) + ")";
    }

    private boolean isAbove(Figure one, Figure next) {
        XSSFCell upper = homes.get(one);
        XSSFCell lower = homes.get(next);
        return upper != null
                && lower != null
                && upper.getSheet().equals(lower.getSheet())
                && upper.getColumnIndex() == lower.getColumnIndex()
                && upper.getRowIndex() + 1 == lower.getRowIndex();
    }

    private String operand(Figure figure, int precedence, XSSFCell from) {
        XSSFCell home = homes.get(figure);
        if (home != null) {
            return address(home, from);
        } else if (figure.source() instanceof Figure.Operation operation) {
            return operation.operator().precedence() < precedence
                    ? "(" + spelled(operation, from) + ")"
                    : spelled(operation, from);
        }
        return figure.toString();
    }

    private static String address(XSSFCell cell, XSSFCell from) {
        return new CellReference(cell).formatAsString(!cell.getSheet().equals(from.getSheet()));
    }
}
