package org.tariffdesk.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellCopyPolicy;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;
import org.tariffdesk.table.Template;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;

/** A copy of the shipped workbook that holds a table, edited as staff would edit it in Excel. */
public final class EditedWorkbook {
    private final Template template;
    private final XSSFWorkbook workbook;

    public EditedWorkbook(String table) {
        template = Shipped.tables().get(table).template();
        try (InputStream in = Files.newInputStream(Path.of("decision-tables", fileName()))) {
            workbook = new XSSFWorkbook(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String fileName() {
        return template.settings().workbook() + ".xlsx";
    }

    public XSSFSheet sheet() {
        return workbook.getSheet(template.name());
    }

    public XSSFRow row(String id) {
        for (var row : sheet()) {
            if (row.getCell(0) != null && row.getCell(0).toString().equals(id)) {
                return (XSSFRow) row;
            }
        }
        throw new AssertionError("No row " + id);
    }

    public XSSFCell cell(String id, String column) {
        return row(id).getCell(
                        template.titled(column).orElseThrow().index(), XSSFRow.MissingCellPolicy.CREATE_NULL_AS_BLANK);
    }

    public EditedWorkbook set(String id, String column, Object value) {
        XSSFCell cell = cell(id, column);
        if (value instanceof Number number) {
            cell.setCellValue(number.doubleValue());
        } else if (value instanceof LocalDate day) {
            cell.setCellValue(day);
        } else {
            cell.setCellValue(value.toString());
        }
        return this;
    }

    public EditedWorkbook format(String id, String column, String format) {
        var style = workbook.createCellStyle();
        style.setDataFormat(workbook.createDataFormat().getFormat(format));
        cell(id, column).setCellStyle(style);
        return this;
    }

    /** Pastes a copy of a row below the last, leaving {@code gap} empty rows. */
    public EditedWorkbook copyRow(String id, String newId, int gap) {
        XSSFRow copy = sheet().createRow(sheet().getLastRowNum() + 1 + gap);
        copy.copyRowFrom(row(id), new CellCopyPolicy());
        copy.getCell(0).setCellValue(newId);
        return this;
    }

    public byte[] bytes() {
        try (ByteArrayOutputStream bytes = new ByteArrayOutputStream()) {
            workbook.write(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path saveIn(Path folder) {
        try {
            return Files.write(folder.resolve(fileName()), bytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The shipped tables with this workbook's in place of their own. */
    public TableFiles.Loaded load() {
        TablesReader.Reading reading = TableFiles.read(
                List.of(new TableFiles.Upload(fileName(), bytes())), Shipped.tables(), Shipped.tables());
        Tables tables = Shipped.tables().with(reading.tables());
        return new TableFiles.Loaded(
                tables,
                Stream.concat(reading.problems().stream(), CellChecks.of(tables).stream())
                        .toList());
    }

    public Rulebook rulebook() {
        return Rulebook.of(load().sound());
    }
}
