package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Reads each cell's full value, not the text that its format shows. */
final class WorkbookReader {
    // The whole workbook is held as objects, at many times its unzipped size.
    private static final long MOST_UNZIPPED = 16L << 20;
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.");

    private final FormulaEvaluator formulas;
    private final boolean from1904;

    private WorkbookReader(XSSFWorkbook workbook) {
        formulas = workbook.getCreationHelper().createFormulaEvaluator();
        formulas.setIgnoreMissingWorkbooks(true);
        from1904 = workbook.isDate1904();
    }

    static List<Grid> read(String file, byte[] bytes) {
        try {
            refuseHuge(bytes);
            try (XSSFWorkbook workbook = new XSSFWorkbook(new ByteArrayInputStream(bytes))) {
                WorkbookReader reader = new WorkbookReader(workbook);
                List<Grid> grids = new ArrayList<>();
                workbook.forEach(sheet -> grids.add(reader.grid(file, sheet)));
                return grids;
            }
        } catch (UnreadableFile e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UnreadableFile("It is damaged or is not an .xlsx workbook. Open it and save it again as .xlsx.");
        }
    }

    private static void refuseHuge(byte[] bytes) throws IOException {
        try (var zip = new ZipArchiveInputStream(new ByteArrayInputStream(bytes), "UTF-8", false, true)) {
            long left = MOST_UNZIPPED;
            while (left > 0 && zip.getNextEntry() != null) {
                left -= zip.skip(left);
            }
            if (left <= 0) {
                throw new UnreadableFile("It unzips to more than the limit of " + (MOST_UNZIPPED >> 20)
                        + " MB. Save the sheet as CSV instead.");
            }
        }
    }

    private Grid grid(String file, Sheet sheet) {
        TreeMap<Integer, List<Cell>> rows = new TreeMap<>();
        Set<Integer> hidden = new HashSet<>();
        Set<Integer> struck = new HashSet<>();
        for (Row row : sheet) {
            int number = row.getRowNum() + 1;
            List<Cell> cells = new ArrayList<>();
            for (var stored : row) {
                XSSFCell cell = (XSSFCell) stored;
                Cell value = value(cell);
                if (!value.isBlank()) {
                    put(cells, cell.getColumnIndex(), value);
                    if (cell.getCellStyle().getFont().getStrikeout()) {
                        struck.add(number);
                    }
                }
            }
            if (!cells.isEmpty()) {
                rows.put(number, cells);
                Grids.refusePast(rows.size());
            }
            if (row.getZeroHeight()) {
                hidden.add(number);
            }
        }
        sheet.getMergedRegions().forEach(merged -> fillDown(rows, merged));
        List<Line> lines = new ArrayList<>();
        rows.forEach((number, cells) -> lines.add(new Line(number, cells)));
        return new Grid(file, sheet.getSheetName(), lines, hidden, struck);
    }

    private static void fillDown(NavigableMap<Integer, List<Cell>> rows, CellRangeAddress merged) {
        int column = merged.getFirstColumn();
        List<Cell> top = rows.getOrDefault(merged.getFirstRow() + 1, List.of());
        if (column < top.size()) {
            rows.subMap(merged.getFirstRow() + 1, false, merged.getLastRow() + 1, true)
                    .values()
                    .forEach(cells -> put(cells, column, top.get(column)));
        }
    }

    private static void put(List<Cell> cells, int column, Cell value) {
        if (column >= Grids.MOST_COLUMNS) {
            throw new UnreadableFile("It has more than the limit of " + Grids.MOST_COLUMNS + " columns.");
        }
        while (cells.size() <= column) {
            cells.add(Cell.BLANK);
        }
        cells.set(column, value);
    }

    private Cell value(XSSFCell cell) {
        return switch (cell.getCellType() == CellType.FORMULA ? calculate(cell) : cell.getCellType()) {
            case STRING -> Cell.typed(cell.getStringCellValue());
            case BOOLEAN -> Cell.typed(cell.getBooleanCellValue() ? "TRUE" : "FALSE");
            case NUMERIC -> number(cell);
            case ERROR ->
                new Cell(
                        cell.getCellType() == CellType.FORMULA ? "=" + cell.getCellFormula() : "#ERROR",
                        Cell.Kind.ERROR);
            default -> Cell.BLANK;
        };
    }

    /** A saved result can be stale or absent, so it is used only for a function that POI lacks. */
    private CellType calculate(XSSFCell cell) {
        try {
            return formulas.evaluateFormulaCell(cell);
        } catch (RuntimeException | StackOverflowError e) {
            return cell.getCTCell().isSetV() ? cell.getCachedFormulaResultType() : CellType.ERROR;
        }
    }

    private Cell number(XSSFCell cell) {
        double stored = cell.getNumericCellValue();
        if (stored >= 1 && DateUtil.isCellDateFormatted(cell)) {
            LocalDateTime moment = DateUtil.getLocalDateTime(stored, from1904, true);
            boolean midnight = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
            return new Cell((midnight ? moment.toLocalDate() : moment).toString(), Cell.Kind.DATE);
        }
        // Excel's own 15 digits, which is what the user typed.
        BigDecimal value = new BigDecimal(NumberToTextConverter.toText(stored));
        String format = requireNonNullElse(cell.getCellStyle().getDataFormatString(), "");
        boolean percent =
                format.contains("%") && LITERAL.matcher(format).replaceAll("").contains("%");
        return new Cell(
                percent ? value.movePointRight(2).toPlainString() + "%" : value.toPlainString(), Cell.Kind.NUMBER);
    }
}
