package org.tariffdesk.workbook;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.ValueType;

/** The look of a workbook: conditions are blue and outcomes green, as on the pages. */
final class SheetStyles {
    private final XSSFWorkbook workbook;
    private final Map<String, CellStyle> made = new HashMap<>();

    SheetStyles(XSSFWorkbook workbook) {
        this.workbook = workbook;
    }

    CellStyle about() {
        return made.computeIfAbsent("about", key -> {
            XSSFCellStyle style = wrapped();
            style.setAlignment(HorizontalAlignment.LEFT);
            style.setVerticalAlignment(VerticalAlignment.CENTER);
            return style;
        });
    }

    CellStyle title(Column column) {
        String colour = switch (column.role()) {
            case CONDITION -> "dce9f7";
            case OUTCOME -> "ddf0df";
            default -> "ececec";
        };
        return made.computeIfAbsent(colour, key -> {
            XSSFCellStyle style = wrapped();
            Font bold = workbook.createFont();
            bold.setBold(true);
            style.setFont(bold);
            style.setFillForegroundColor(new XSSFColor(HexFormat.of().parseHex(colour)));
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
            style.setBorderBottom(BorderStyle.THIN);
            return style;
        });
    }

    CellStyle cell(Column column) {
        String format = column.type() instanceof ValueType.Date ? "yyyy\\-mm\\-dd" : "General";
        return made.computeIfAbsent(format, key -> {
            XSSFCellStyle style = wrapped();
            style.setAlignment(HorizontalAlignment.LEFT);
            style.setDataFormat(workbook.createDataFormat().getFormat(format));
            return style;
        });
    }

    private XSSFCellStyle wrapped() {
        XSSFCellStyle style = workbook.createCellStyle();
        // Without a font of its own, LibreOffice shows the cell a size smaller than its column allows for.
        style.setFont(workbook.getFontAt(0));
        style.setWrapText(true);
        style.setVerticalAlignment(VerticalAlignment.TOP);
        return style;
    }
}
