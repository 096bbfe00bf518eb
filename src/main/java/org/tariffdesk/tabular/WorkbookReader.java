package org.tariffdesk.tabular;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.jspecify.annotations.Nullable;

/** Reads each cell's full value, not the text that its format shows. Sheets are streamed, so only values are held. */
final class WorkbookReader {
    private static final int MOST_SHEETS = 200;

    /** A cell as the file has it. */
    private record Saved(
            String type,
            int style,
            @Nullable String formula,
            @Nullable String value) {}

    /** A script that cannot work formulas out saves a 0 for each, and marks the workbook as {@code stale}. */
    private record Settings(boolean from1904, boolean stale) {}

    private final boolean stale;
    private final byte[] bytes;
    private final Allowance allowance;
    private final List<Cell> strings = new ArrayList<>();
    private final CellFormats formats;
    private Formulas.@Nullable Results formulas;

    private WorkbookReader(byte[] bytes, WorkbookParts parts, Settings settings, Allowance allowance)
            throws IOException, XMLStreamException {
        this.bytes = bytes;
        stale = settings.stale();
        this.allowance = allowance;
        Optional<PackagePart> styles = parts.find(XSSFRelation.STYLES).map(parts::loadable);
        formats = new CellFormats(
                styles.isPresent() ? new StylesTable(styles.get()) : new StylesTable(), settings.from1904());
        if (parts.size() > WorkbookParts.MOST_LOADED) {
            formulas = (sheet, row, column) -> Optional.empty();
        }
        Optional<PackagePart> shared = parts.find(XSSFRelation.SHARED_STRINGS);
        if (shared.isPresent()) {
            readStrings(shared.get());
        }
    }

    static List<Grid> read(String file, byte[] bytes, Allowance allowance) {
        try (WorkbookParts parts = new WorkbookParts(bytes)) {
            XSSFReader book = new XSSFReader(parts.opened());
            WorkbookReader reader = new WorkbookReader(bytes, parts, settings(book.getWorkbookData()), allowance);
            List<Grid> grids = new ArrayList<>();
            for (XSSFReader.SheetIterator sheets = book.getSheetIterator(); sheets.hasNext(); ) {
                try (SheetXml xml = new SheetXml(sheets.next())) {
                    grids.add(reader.cells(sheets.getSheetName(), xml).grid(file, sheets.getSheetName()));
                }
            }
            return grids;
        } catch (UnreadableFile e) {
            throw e;
        } catch (IOException | OpenXML4JException | XMLStreamException | RuntimeException e) {
            throw new UnreadableFile("It is damaged or is not an .xlsx workbook. Open it and save it again as .xlsx.");
        }
    }

    /** Also counts the sheets, before POI lists them. */
    private static Settings settings(InputStream workbook) throws IOException, XMLStreamException {
        boolean from1904 = false;
        boolean stale = false;
        int sheets = 0;
        try (SheetXml xml = new SheetXml(workbook)) {
            while (xml.nextInside(0)) {
                from1904 |= xml.name().equals("workbookPr") && xml.flag("date1904");
                stale |= xml.name().equals("calcPr") && xml.flag("fullCalcOnLoad");
                if (xml.name().equals("sheet") && ++sheets > MOST_SHEETS) {
                    throw new UnreadableFile("It has more than the limit of " + MOST_SHEETS + " sheets.");
                }
            }
        }
        if (sheets == 0) {
            throw new XMLStreamException("A document of another kind");
        }
        return new Settings(from1904, stale);
    }

    private void readStrings(PackagePart part) throws IOException, XMLStreamException {
        Allowance own = new Allowance();
        try (SheetXml xml = new SheetXml(part.getInputStream())) {
            while (xml.nextInside(0)) {
                if (xml.name().equals("si")) {
                    Cell text = Cell.typed(xml.text());
                    own.take(1, 0, text);
                    strings.add(text);
                }
            }
        }
    }

    private SheetCells cells(String sheet, SheetXml xml) throws IOException, XMLStreamException {
        SheetCells cells = new SheetCells(allowance);
        int row = 0;
        while (xml.nextInside(0)) {
            if (xml.name().equals("row") && xml.depth() == 3) {
                row = xml.attribute("r").isEmpty() ? row + 1 : Integer.parseUnsignedInt(xml.attribute("r"));
                readRow(sheet, row, xml, cells);
            } else if (xml.name().equals("mergeCell")) {
                cells.fillDown(CellRangeAddress.valueOf(xml.attribute("ref")));
            }
        }
        return cells;
    }

    private void readRow(String sheet, int row, SheetXml xml, SheetCells cells) throws IOException, XMLStreamException {
        if (row < 1) {
            throw new XMLStreamException("No such row");
        }
        boolean hidden = xml.flag("hidden");
        int column = -1;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            if (xml.name().equals("c")) {
                column = xml.attribute("r").isEmpty() ? column + 1 : new CellAddress(xml.attribute("r")).getColumn();
                Saved saved = saved(xml);
                Cell value = saved.formula() == null ? value(saved) : result(sheet, row, column, saved);
                if (!value.isBlank()) {
                    cells.put(row, column, value);
                    if (formats.struck(saved.style())) {
                        cells.strike(row);
                    }
                }
            }
        }
        if (hidden) {
            cells.hide(row);
        }
    }

    private static Saved saved(SheetXml xml) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = xml.attribute("s").isEmpty() ? 0 : Integer.parseInt(xml.attribute("s"));
        String formula = null;
        String value = null;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            if (xml.name().equals("f")) {
                formula = xml.text();
            } else if (xml.name().equals("v") || xml.name().equals("is")) {
                value = xml.text();
            }
        }
        boolean text = type.equals("str") || type.equals("inlineStr");
        return new Saved(type, style, formula, value == null || (value.isBlank() && !text) ? null : value);
    }

    private Cell value(Saved saved) {
        String value = saved.value();
        return value == null
                ? Cell.BLANK
                : switch (saved.type()) {
                    case "s" -> strings.get(Integer.parseInt(value.strip()));
                    case "str", "inlineStr" -> Cell.typed(value);
                    case "b" -> Cell.typed(value.equals("1") || value.equals("true") ? "TRUE" : "FALSE");
                    case "d" -> new Cell(value.replaceFirst("(T00:00(:00(\\.0+)?)?)?Z?$", ""), Cell.Kind.DATE);
                    case "e" -> failed(saved);
                    default -> formats.number(Double.parseDouble(value), saved.style());
                };
    }

    private Cell result(String sheet, int row, int column, Saved saved) throws IOException {
        if (formulas == null) {
            formulas = Formulas.of(bytes);
        }
        ValueEval result = formulas.at(sheet, row - 1, column).orElse(null);
        if (result instanceof NumberEval number) {
            return formats.number(number.getNumberValue(), saved.style());
        } else if (result instanceof StringEval text) {
            return Cell.typed(text.getStringValue().replace('\0', ' '));
        } else if (result instanceof BoolEval flag) {
            return Cell.typed(flag.getStringValue());
        }
        return result == null && saved.value() != null && !stale ? value(saved) : failed(saved);
    }

    private static Cell failed(Saved saved) {
        return new Cell(saved.formula() == null ? "#ERROR" : "=" + saved.formula(), Cell.Kind.ERROR);
    }
}
