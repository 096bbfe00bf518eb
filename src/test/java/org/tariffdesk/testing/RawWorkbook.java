package org.tariffdesk.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** An .xlsx file written part by part, for what no spreadsheet library would write. */
public final class RawWorkbook {
    private static final String MAIN = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private String settings = "";
    private String after = "";
    private String strings = "";
    private String rows = "";
    private String merges = "";
    private int padding;
    private boolean strict;

    public RawWorkbook from1904() {
        settings = "<workbookPr date1904='1'/>";
        return this;
    }

    /** What follows the list of sheets. */
    public RawWorkbook after(String xml) {
        after = xml;
        return this;
    }

    public RawWorkbook strings(String xml) {
        strings = xml;
        return this;
    }

    /** Style 1 is a date, and 2 is struck through. */
    public RawWorkbook rows(String xml) {
        rows = xml;
        return this;
    }

    public RawWorkbook merges(String xml) {
        merges = "<mergeCells>" + xml + "</mergeCells>";
        return this;
    }

    /** Spaces after the sheet's last tag. */
    public RawWorkbook padded(int megabytes) {
        padding = megabytes;
        return this;
    }

    /** An .ods file of one sheet, in which the text style T and the cell style S are struck through. */
    public static byte[] ods(String rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            entry(zip, "mimetype", "application/vnd.oasis.opendocument.spreadsheet");
            entry(zip, "content.xml", """
                    <document-content><automatic-styles>
                    <style name='T' family='text'><text-properties text-line-through-type='single'/></style>
                    <style name='Old' family='table-cell'><text-properties text-line-through-style='solid'/></style>
                    <style name='S' family='table-cell' parent-style-name='Old'/></automatic-styles>
                    <body><spreadsheet><table name='One'>%s</table></spreadsheet></body></document-content>""".formatted(rows));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** In the namespaces of Strict Open XML. */
    public RawWorkbook strict() {
        strict = true;
        return this;
    }

    public byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            part(zip, "[Content_Types].xml", """
                    <Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>
                    <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
                    <Override PartName='/xl/workbook.xml' ContentType='%1$ssheet.main+xml'/>
                    <Override PartName='/xl/sheet.xml' ContentType='%1$sworksheet+xml'/>
                    <Override PartName='/xl/styles.xml' ContentType='%1$sstyles+xml'/>
                    <Override PartName='/xl/strings.xml' ContentType='%1$ssharedStrings+xml'/></Types>""".formatted(TYPE));
            part(zip, "_rels/.rels", links("officeDocument", "xl/workbook.xml"));
            part(
                    zip,
                    "xl/_rels/workbook.xml.rels",
                    links("worksheet", "sheet.xml", "styles", "styles.xml", "sharedStrings", "strings.xml"));
            part(
                    zip,
                    "xl/workbook.xml",
                    "<workbook %s xmlns:r='%s'>%s<sheets><sheet name='One' sheetId='1' r:id='r0'/></sheets>%s</workbook>"
                            .formatted(MAIN, RELATION, settings, after));
            part(
                    zip,
                    "xl/styles.xml",
                    "<styleSheet %s><fonts><font/><font><strike/></font></fonts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf fontId='1'/></cellXfs></styleSheet>"
                            .formatted(MAIN));
            part(zip, "xl/strings.xml", "<sst %s>%s</sst>".formatted(MAIN, strings));
            part(
                    zip,
                    "xl/sheet.xml",
                    "<worksheet %s><sheetData>%s</sheetData>%s</worksheet>".formatted(MAIN, rows, merges));
            byte[] megabyte = " ".repeat(1 << 20).getBytes(UTF_8);
            for (int i = 0; i < padding; i++) {
                zip.write(megabyte);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static String links(String... kindsAndTargets) {
        return IntStream.range(0, kindsAndTargets.length / 2)
                .mapToObj(i -> "<Relationship Id='r%d' Type='%s/%s' Target='%s'/>"
                        .formatted(i, RELATION, kindsAndTargets[2 * i], kindsAndTargets[2 * i + 1]))
                .collect(joining(
                        "",
                        "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>",
                        "</Relationships>"));
    }

    private void part(ZipOutputStream zip, String name, String xml) throws IOException {
        entry(
                zip,
                name,
                strict
                        ? xml.replace(
                                        "schemas.openxmlformats.org/spreadsheetml/2006",
                                        "purl.oclc.org/ooxml/spreadsheetml")
                                .replace(
                                        "schemas.openxmlformats.org/officeDocument/2006",
                                        "purl.oclc.org/ooxml/officeDocument")
                        : xml);
    }

    private static void entry(ZipOutputStream zip, String name, String xml) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(xml.getBytes(UTF_8));
    }
}
