package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.FilenameUtils;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;

/**
 * Reads each cell of an .xlsx file as its full value, not the text that its format shows. Sheets are streamed, so only
 * values are held. Names are matched without their namespaces, which are all that Strict Open XML changes.
 */
final class WorkbookReader {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private record Link(String kind, String path) {}

    private record Sheet(String name, String link) {}

    private final WorkbookParts parts;
    private final Allowance allowance;
    private final Map<String, Link> links;
    private final List<Sheet> sheets = new ArrayList<>();
    private final SavedResults results = new SavedResults();
    private final CellFormats formats;
    private final List<Cell> strings = new ArrayList<>();
    /** The strings whose runs have fonts of their own, as they show in a cell that is struck through. */
    private final Map<Integer, Cell> struckStrings = new HashMap<>();

    WorkbookReader(WorkbookParts parts, Allowance allowance) throws IOException, XMLStreamException {
        this.parts = parts;
        this.allowance = allowance;
        Map<String, Link> top = links("/");
        String workbook = find(top, "officeDocument").orElseThrow();
        links = links(workbook);
        formats = new CellFormats(readSettings(workbook));
        read(find(top, "extended-?[pP]roperties"), true, xml -> {
            while (xml.nextInside(0)) {
                results.note(xml);
            }
        });
        read(find(links, "styles"), true, formats::read);
        read(find(links, "sharedStrings"), false, this::readStrings);
    }

    List<Grid> sheets(String file) throws IOException, XMLStreamException {
        List<Grid> grids = new ArrayList<>();
        Set<String> read = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Sheet sheet : sheets) {
            Link link = links.get(sheet.link());
            // A module of macros is listed as a sheet, and has no part.
            if (link == null && sheet.link().isEmpty()) {
                continue;
            } else if (link == null || !read.add(link.path())) {
                throw new XMLStreamException("A sheet has no part of its own");
            }
            try (SheetXml xml = parts.open(link.path())) {
                grids.add(cells(xml).grid(file, sheet.name()));
            }
        }
        return grids;
    }

    private interface PartReader {
        void read(SheetXml xml) throws XMLStreamException;
    }

    private void read(Optional<String> path, boolean held, PartReader reader) throws IOException, XMLStreamException {
        if (path.isPresent()) {
            try (SheetXml xml = held ? parts.openSmall(path.get()) : parts.open(path.get())) {
                reader.read(xml);
            }
        }
    }

    /** The parts that one part refers to, by their IDs. */
    private Map<String, Link> links(String from) throws IOException, XMLStreamException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        Map<String, Link> found = new HashMap<>();
        try (SheetXml xml = parts.openSmall(folder + "_rels/" + from.substring(folder.length()) + ".rels")) {
            while (xml.nextInside(0)) {
                String target = xml.attribute("Target").replace('\\', '/');
                found.put(
                        xml.attribute("Id"),
                        new Link(
                                xml.attribute("Type")
                                        .substring(xml.attribute("Type").lastIndexOf('/') + 1),
                                requireNonNullElse(
                                        FilenameUtils.normalize(
                                                target.startsWith("/") ? target : folder + target, true),
                                        "")));
            }
        }
        return found;
    }

    private Optional<String> find(Map<String, Link> among, String kind) {
        return among.values().stream()
                .filter(link -> link.kind().matches(kind))
                .map(Link::path)
                .filter(parts::has)
                .findFirst();
    }

    /** Returns whether its days count from 1904. */
    private boolean readSettings(String workbook) throws IOException, XMLStreamException {
        boolean from1904 = false;
        try (SheetXml xml = parts.open(workbook)) {
            while (xml.nextInside(0)) {
                from1904 |= xml.name().equals("workbookPr") && xml.flag("date1904");
                if (xml.name().equals("sheet")) {
                    WorkbookParts.countSheet(sheets.size());
                    sheets.add(new Sheet(xml.attribute("name"), xml.attribute("id")));
                }
                results.note(xml);
            }
        }
        return from1904;
    }

    private void readStrings(SheetXml xml) throws XMLStreamException {
        Allowance own = new Allowance();
        while (xml.nextInside(0)) {
            if (xml.name().equals("si")) {
                RichText text = runs(xml);
                if (!text.isPlain()) {
                    Cell struck = text.cell(RichText.Strike.ON);
                    own.take(1, 0, struck);
                    struckStrings.put(strings.size(), struck);
                }
                strings.add(text.cell(RichText.Strike.OFF));
                own.take(1, 0, strings.get(strings.size() - 1));
            }
        }
    }

    /** Less any guide to its pronunciation. A run that has a font takes nothing from the cell's. */
    private static RichText runs(SheetXml xml) throws XMLStreamException {
        RichText text = new RichText();
        RichText.Strike strike = RichText.Strike.AS_CELL;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            switch (xml.name()) {
                case "r" -> strike = RichText.Strike.AS_CELL;
                case "rPr" -> strike = RichText.Strike.OFF;
                case "strike" -> strike = RichText.Strike.of(!xml.isOff("val"));
                case "t" -> text.add(unescaped(xml.text()), strike);
                case "rPh" -> xml.skip();
                default -> {}
            }
        }
        return text;
    }

    private SheetCells cells(SheetXml xml) throws XMLStreamException {
        SheetCells cells = new SheetCells(allowance);
        int row = 0;
        while (xml.nextInside(0)) {
            if (xml.name().equals("row") && xml.depth() == 3) {
                row = xml.number("r", row + 1);
                readRow(row, xml, cells);
            } else if (xml.name().equals("mergeCell")) {
                CellRangeAddress merged = CellRangeAddress.valueOf(xml.attribute("ref"));
                cells.fillDown(merged.getFirstColumn(), merged.getFirstRow() + 1, merged.getLastRow() + 1);
            }
        }
        return cells;
    }

    private void readRow(int row, SheetXml xml, SheetCells cells) throws XMLStreamException {
        if (row < 1) {
            throw new XMLStreamException("No such row");
        }
        boolean hidden = xml.flag("hidden");
        int column = -1;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            if (xml.name().equals("c")) {
                column = xml.attribute("r").isEmpty() ? column + 1 : new CellAddress(xml.attribute("r")).getColumn();
                Cell value = cell(xml);
                if (!value.isBlank()) {
                    cells.put(row, column, value);
                }
            }
        }
        if (hidden) {
            cells.hide(row);
        }
    }

    private Cell cell(SheetXml xml) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        String formula = null;
        String value = null;
        RichText inline = null;
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            switch (xml.name()) {
                case "f" -> formula = xml.text();
                case "v" -> value = xml.text();
                case "is" -> inline = runs(xml);
                default -> {}
            }
        }
        value = inline != null ? inline.text() : value;
        if (value == null || (value.isBlank() && !type.equals("str") && !type.equals("inlineStr"))) {
            return formula == null ? Cell.BLANK : Flaw.UNSAVED.cell("=" + formula);
        } else if (formula != null && !results.trusts(value)) {
            return Flaw.UNSAVED.cell("=" + formula);
        }
        RichText.Strike font = formats.strike(style);
        if (inline != null) {
            return inline.cell(font);
        } else if (font == RichText.Strike.OFF) {
            return value(type, value, style);
        }
        Cell rich = type.equals("s") ? struckStrings.get(Integer.parseInt(value.strip())) : null;
        return rich != null ? rich : Flaw.STRUCK.on(value(type, value, style));
    }

    private Cell value(String type, String value, int style) {
        return switch (type) {
            case "s" -> strings.get(Integer.parseInt(value.strip()));
            case "str", "inlineStr" -> Cell.typed(unescaped(value));
            case "b" -> Cell.typed(value.equals("1") || value.equals("true") ? "TRUE" : "FALSE");
            case "d" -> CellFormats.iso(value);
            case "e" -> Flaw.ERROR.cell(value);
            default -> formats.number(Double.parseDouble(value), style);
        };
    }

    /** PostgreSQL cannot store a NUL. */
    private static String unescaped(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text).replaceAll(escape -> {
                    char meant = (char) Integer.parseInt(escape.group(1), 16);
                    return Matcher.quoteReplacement(String.valueOf(meant == 0 ? ' ' : meant));
                });
    }
}
