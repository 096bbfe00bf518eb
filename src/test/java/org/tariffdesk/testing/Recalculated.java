package org.tariffdesk.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Workbooks as LibreOffice works them out. */
public final class Recalculated {
    private Recalculated() {}

    public static Map<String, XSSFWorkbook> of(Map<String, byte[]> files, Path folder)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Needs.program("soffice").toString(),
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                folder.resolve("out").toString()));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            // With no saved results, LibreOffice has nothing of ours to repeat.
            XSSFWorkbook bare = new XSSFWorkbook(new ByteArrayInputStream(file.getValue()));
            formulas(bare).forEach(cell -> cell.getCTCell().unsetV());
            try (OutputStream out = Files.newOutputStream(folder.resolve(file.getKey()))) {
                bare.write(out);
            }
            command.add(folder.resolve(file.getKey()).toString());
        }
        new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start()
                .waitFor();
        Map<String, XSSFWorkbook> worked = new HashMap<>();
        for (String name : files.keySet()) {
            worked.put(
                    name,
                    new XSSFWorkbook(new ByteArrayInputStream(
                            Files.readAllBytes(folder.resolve("out").resolve(name)))));
        }
        return worked;
    }

    /** What another workbook has in the cell's place. */
    public static double valueIn(XSSFWorkbook other, XSSFCell cell) {
        return other.getSheet(cell.getSheet().getSheetName())
                .getRow(cell.getRowIndex())
                .getCell(cell.getColumnIndex())
                .getNumericCellValue();
    }

    public static Stream<XSSFCell> formulas(XSSFWorkbook workbook) {
        return cells(workbook).filter(cell -> cell.getCellType() == CellType.FORMULA);
    }

    public static Stream<XSSFCell> cells(XSSFWorkbook workbook) {
        return IntStream.range(0, workbook.getNumberOfSheets())
                .mapToObj(workbook::getSheetAt)
                .flatMap(Recalculated::cells);
    }

    public static Stream<XSSFCell> cells(XSSFSheet sheet) {
        return StreamSupport.stream(sheet.spliterator(), false)
                .flatMap(row -> StreamSupport.stream(row.spliterator(), false))
                .map(XSSFCell.class::cast);
    }
}
