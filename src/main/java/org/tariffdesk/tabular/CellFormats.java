package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;

/** What a workbook's styles say of its cells: which numbers are dates or percentages, and which are struck through. */
final class CellFormats {
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.");

    private record Format(boolean date, boolean percent, boolean dollars, boolean struck) {}

    private final StylesTable styles;
    private final boolean from1904;
    private final Map<Integer, Format> known = new HashMap<>();

    CellFormats(StylesTable styles, boolean from1904) {
        this.styles = styles;
        this.from1904 = from1904;
    }

    boolean struck(int style) {
        return format(style).struck();
    }

    Cell number(double stored, int style) {
        if (stored >= 1 && format(style).date()) {
            LocalDateTime moment = DateUtil.getLocalDateTime(stored, from1904, true);
            boolean midnight = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
            return new Cell((midnight ? moment.toLocalDate() : moment).toString(), Cell.Kind.DATE);
        }
        // Excel's own 15 digits, which is what the user typed.
        BigDecimal value = new BigDecimal(NumberToTextConverter.toText(stored));
        return new Cell(
                format(style).percent() ? value.movePointRight(2).toPlainString() + "%" : value.toPlainString(),
                format(style).dollars() ? Cell.Kind.DOLLARS : Cell.Kind.NUMBER);
    }

    private Format format(int index) {
        return known.computeIfAbsent(index >= 0 && index < styles.getNumCellStyles() ? index : 0, at -> {
            XSSFCellStyle style = styles.getStyleAt(at);
            if (style == null) {
                return new Format(false, false, false, false);
            }
            int font = (int) style.getCoreXf().getFontId();
            String code = requireNonNullElse(style.getDataFormatString(), "");
            return new Format(
                    DateUtil.isADateFormat(style.getDataFormat(), code),
                    LITERAL.matcher(code).replaceAll("").contains("%"),
                    // [$-409] names a locale, and [$€-2] another currency.
                    code.replace("[$", "").contains("$"),
                    font < styles.getFonts().size() && styles.getFontAt(font).getStrikeout());
        });
    }
}
