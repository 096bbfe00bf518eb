package org.tariffdesk.tabular;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Reads an OpenDocument spreadsheet into the same cells as {@link WorkbookReader} gives, and as a stream. */
final class OdsReader {
    static final String CONTENT = "/content.xml";
    private static final String STYLES = "/styles.xml";
    private static final int MOST_STYLES = 65_536;
    private static final int DEEPEST_STYLE = 20;
    /** A few bytes can stand for any number of spaces in a row. */
    private static final int MOST_SPACES = 100;

    private record Style(String parent, RichText.Strike strike) {}

    /** A cell that stands in {@code repeats} columns, and is merged down {@code rows} rows. */
    private record Placed(int column, int repeats, int rows, Cell cell) {}

    private record Merge(int column, int first, int last) {}

    private final WorkbookParts parts;
    private final Allowance allowance;
    private final Map<String, Style> styles = new HashMap<>();

    OdsReader(WorkbookParts parts, Allowance allowance) {
        this.parts = parts;
        this.allowance = allowance;
    }

    List<Grid> sheets(String file) throws IOException, XMLStreamException {
        if (parts.has(STYLES)) {
            try (SheetXml xml = parts.openSmall(STYLES)) {
                while (xml.nextInside(0)) {
                    noteStyle(xml);
                }
            }
        }
        List<Grid> grids = new ArrayList<>();
        try (SheetXml xml = parts.open(CONTENT)) {
            boolean spreadsheet = false;
            while (xml.nextInside(0)) {
                spreadsheet |= xml.name().equals("spreadsheet");
                if (spreadsheet && xml.name().equals("table") && xml.depth() == 4) {
                    WorkbookParts.countSheet(grids.size());
                    String name = xml.attribute("name");
                    grids.add(cells(xml).grid(file, name));
                } else {
                    noteStyle(xml);
                }
            }
        }
        return grids;
    }

    private void noteStyle(SheetXml xml) throws XMLStreamException {
        if (!xml.name().equals("style")) {
            return;
        } else if (styles.size() >= MOST_STYLES) {
            throw WorkbookParts.tooManyStyles();
        }
        String name = xml.attribute("family") + " " + xml.attribute("name");
        String parent = xml.attribute("parent-style-name");
        RichText.Strike strike = RichText.Strike.AS_CELL;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            String line = xml.attribute("text-line-through-style") + xml.attribute("text-line-through-type");
            strike = line.isEmpty() ? strike : RichText.Strike.of(!line.contains("none"));
        }
        styles.put(name, new Style(parent, strike));
    }

    private RichText.Strike strike(String family, String name) {
        Style style = styles.get(family + " " + name);
        for (int i = 0; i < DEEPEST_STYLE && style != null && style.strike() == RichText.Strike.AS_CELL; i++) {
            style = styles.get(family + " " + style.parent());
        }
        return style == null ? RichText.Strike.AS_CELL : style.strike();
    }

    private SheetCells cells(SheetXml xml) throws XMLStreamException {
        SheetCells cells = new SheetCells(allowance);
        List<String> columnStyles = new ArrayList<>();
        List<Merge> merges = new ArrayList<>();
        int row = 1;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            if (xml.name().equals("table-column")) {
                columnStyles.addAll(Collections.nCopies(
                        Math.min(count(xml, "number-columns-repeated"), Allowance.MOST_COLUMNS - columnStyles.size()),
                        xml.attribute("default-cell-style-name")));
            } else if (xml.name().equals("table-row")) {
                int end = Math.addExact(row, count(xml, "number-rows-repeated"));
                boolean hidden = xml.has("visibility", "collapse") || xml.has("visibility", "filter");
                List<Placed> filled = row(xml, columnStyles);
                // A sheet ends in a million empty rows, written as one.
                for (; row < end && !filled.isEmpty(); row++) {
                    put(filled, row, cells, merges);
                    if (hidden) {
                        cells.hide(row);
                    }
                }
                row = end;
            } else if (xml.name().equals("shapes")) {
                xml.skip();
            }
        }
        merges.forEach(merge -> cells.fillDown(merge.column(), merge.first(), merge.last()));
        return cells;
    }

    private static void put(List<Placed> filled, int row, SheetCells cells, List<Merge> merges) {
        for (Placed placed : filled) {
            for (int column = placed.column(); column - placed.column() < placed.repeats(); column++) {
                cells.put(row, column, placed.cell());
                if (placed.rows() > 1) {
                    merges.add(new Merge(column, row, Math.addExact(row, placed.rows() - 1)));
                }
            }
        }
    }

    /** The cells that hold something. What a merged cell covers was not seen. */
    private List<Placed> row(SheetXml xml, List<String> columnStyles) throws XMLStreamException {
        String rowStyle = xml.attribute("default-cell-style-name");
        List<Placed> filled = new ArrayList<>();
        int column = 0;
        // The first cell past the last column is refused, so none after it is needed.
        for (int depth = xml.depth(); filled.size() <= Allowance.MOST_COLUMNS && xml.nextInside(depth); ) {
            int repeats = count(xml, "number-columns-repeated");
            if (xml.name().equals("table-cell")) {
                int rows = count(xml, "number-rows-spanned");
                String style = xml.attribute("style-name").isEmpty() ? rowStyle : xml.attribute("style-name");
                Cell cell = cell(
                        xml,
                        strike(
                                "table-cell",
                                style.isEmpty() && column < columnStyles.size() ? columnStyles.get(column) : style));
                if (!cell.isBlank()) {
                    filled.add(new Placed(column, repeats, rows, cell));
                }
            } else {
                xml.skip();
            }
            column = Math.addExact(column, repeats);
        }
        return filled;
    }

    private Cell cell(SheetXml xml, RichText.Strike font) throws XMLStreamException {
        String formula = xml.attribute("formula");
        boolean failed = xml.has("value-type", "error");
        boolean percent = xml.has("value-type", "percentage");
        String currency = xml.attribute("currency");
        String number = xml.has("value-type", "string") ? "" : xml.attribute("value");
        String moment = xml.attribute("date-value") + xml.attribute("time-value");
        String other = xml.attribute("boolean-value").toUpperCase(Locale.ROOT) + xml.attribute("string-value");
        RichText shown = new RichText();
        int paragraphs = 0;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            if (xml.name().equals("p")) {
                shown.add(paragraphs++ == 0 ? "" : "\n", RichText.Strike.AS_CELL);
                runs(xml, strike("paragraph", xml.attribute("style-name")), shown);
            } else {
                xml.skip();
            }
        }
        Cell value;
        // A spreadsheet saves what it showed beside each result, and a script does not.
        if (!formula.isEmpty() && paragraphs == 0) {
            return Flaw.UNSAVED.cell(formula.replaceFirst("^\\w+:", ""));
        } else if (failed) {
            return Flaw.ERROR.cell(shown.text());
        } else if (!moment.isEmpty()) {
            value = CellFormats.iso(moment);
        } else if (!number.isEmpty()) {
            String sign = CellFormats.currency(shown.text());
            value = new Cell(
                    CellFormats.digits(Double.parseDouble(number), percent),
                    Cell.Kind.NUMBER,
                    sign.isEmpty() ? CellFormats.currency(currency) : sign);
        } else if (!other.isEmpty() && shown.isPlain()) {
            RichText stated = new RichText();
            stated.add(other, RichText.Strike.AS_CELL);
            return stated.cell(font);
        } else {
            return shown.cell(font);
        }
        return font == RichText.Strike.ON ? Flaw.STRUCK.on(value) : value;
    }

    private void runs(SheetXml xml, RichText.Strike strike, RichText into) throws XMLStreamException {
        for (into.add(xml.text(), strike); xml.opened(); into.add(xml.text(), strike)) {
            into.add(
                    switch (xml.name()) {
                        case "s" -> " ".repeat(Math.min(count(xml, "c"), MOST_SPACES));
                        case "tab" -> "\t";
                        case "line-break" -> "\n";
                        default -> "";
                    },
                    strike);
            if (xml.name().equals("annotation")) {
                xml.skip();
            } else {
                runs(xml, strike("text", xml.attribute("style-name")).or(strike), into);
            }
        }
    }

    private static int count(SheetXml xml, String name) {
        return Math.max(1, xml.number(name, 1));
    }
}
