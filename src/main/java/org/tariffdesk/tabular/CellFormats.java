package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.NumberToTextConverter;

/** What a workbook's styles say of its cells: which numbers are dates, percentages or money, and which are struck through. */
final class CellFormats {
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.");
    // [$-409] names a locale, [$€-2] a currency, and _€ only leaves room for one.
    private static final Pattern UNSEEN = Pattern.compile("[_*].|\\[(?!\\$[^-\\]])[^\\[\\]]*]|\\\\");
    private static final Pattern NAMED_CURRENCY = Pattern.compile("\\[\\$([^-\\]]{1,8})");
    private static final Pattern CURRENCY =
            Pattern.compile("\\b[A-Z]{1,2}\\$|\\p{Sc}|(?<!\\p{L})(?:[A-Z]{3}|[Cc]ents?)(?!\\p{L})");
    private static final Pattern DAY_OR_YEAR = Pattern.compile("(?i)[dy]|mmm");
    private static final Duration HALF_A_SECOND = Duration.ofMillis(500);

    private enum Shown {
        NUMBER,
        PERCENT,
        DATE,
        TIME
    }

    /** Loaded only for a format that may name one. */
    private static final class Codes {
        static final Set<String> ALL = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toSet());
    }

    private record Style(int format, int font) {}

    private record Format(Shown shown, String sign) {}

    private final boolean from1904;
    private final List<Style> styles = new ArrayList<>();
    private final Map<Integer, String> codes = new HashMap<>();
    private final BitSet struckFonts = new BitSet();
    private final Map<Integer, Format> known = new HashMap<>();

    CellFormats(boolean from1904) {
        this.from1904 = from1904;
    }

    void read(SheetXml xml) throws XMLStreamException {
        String section = "";
        int font = -1;
        while (xml.nextInside(0)) {
            section = xml.depth() == 2 ? xml.name() : section;
            switch (section + "/" + xml.name()) {
                case "numFmts/numFmt" -> codes.put(xml.number("numFmtId", 0), xml.attribute("formatCode"));
                case "fonts/font" -> font++;
                case "fonts/strike" -> struckFonts.set(font, !xml.isOff("val"));
                case "cellXfs/xf" -> styles.add(new Style(xml.number("numFmtId", 0), xml.number("fontId", 0)));
                default -> {}
            }
        }
    }

    RichText.Strike strike(int style) {
        return RichText.Strike.of(struckFonts.get(style(style).font()));
    }

    Cell number(double stored, int style) {
        Format format = known.computeIfAbsent(style(style).format(), this::format);
        if (stored == 1 && format.shown() == Shown.TIME) {
            return time(Duration.ofDays(1));
        } else if (stored >= 1 && (format.shown() == Shown.DATE || format.shown() == Shown.TIME)) {
            return moment(DateUtil.getLocalDateTime(stored, from1904, true));
        }
        return new Cell(
                digits(stored, format.shown() == Shown.PERCENT),
                from1904 ? Cell.Kind.NUMBER_1904 : Cell.Kind.NUMBER,
                format.sign());
    }

    /** Excel's own 15 digits, which is what the user typed. */
    static String digits(double stored, boolean percent) {
        BigDecimal value = new BigDecimal(NumberToTextConverter.toText(stored));
        return percent ? value.movePointRight(2).toPlainString() + "%" : value.toPlainString();
    }

    /** A date, a time or both, as Strict Open XML and OpenDocument write them. Anything else stays text. */
    static Cell iso(String text) {
        String local = text.replaceFirst("Z$", "").replaceFirst("^(1899-12-3[01])?T", "");
        try {
            if (local.startsWith("P")) {
                return time(Duration.parse(local));
            } else if (local.indexOf(':') == 2) {
                return time(Duration.ofNanos(LocalTime.parse(toNanos(local)).toNanoOfDay()));
            }
            return moment(LocalDateTime.parse(local.contains("T") ? toNanos(local) : local + "T00:00")
                    .plus(HALF_A_SECOND)
                    .withNano(0));
        } catch (DateTimeException | ArithmeticException e) {
            return Cell.typed(text);
        }
    }

    /** The currency in what a format shows: {@code $}, {@code ¢}, another's sign or code, or none. */
    static String currency(String shown) {
        return CURRENCY.matcher(shown)
                .results()
                .map(found -> ours(found.group()))
                .filter(sign -> !sign.matches("[A-Z]{3}") || Codes.ALL.contains(sign))
                .findFirst()
                .orElse("");
    }

    private static String ours(String sign) {
        return sign.matches("US\\$|USD") ? "$" : sign.matches("[Cc]ents?|￠") ? "¢" : sign;
    }

    private static String toNanos(String time) {
        return time.replaceFirst("(\\.\\d{9})\\d+", "$1");
    }

    private static Cell time(Duration exact) {
        Duration time = exact.plus(HALF_A_SECOND);
        return Cell.typed(String.format(
                Locale.ROOT, "%02d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart()));
    }

    private static Cell moment(LocalDateTime moment) {
        boolean midnight = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
        return new Cell((midnight ? moment.toLocalDate() : moment).toString(), Cell.Kind.DATE);
    }

    private Style style(int index) {
        return styles.isEmpty() ? new Style(0, 0) : styles.get(index >= 0 && index < styles.size() ? index : 0);
    }

    private Format format(int id) {
        String whole = codes.getOrDefault(id, requireNonNullElse(BuiltinFormats.getBuiltinFormat(id), ""));
        // Excel allows no longer code.
        String code = whole.substring(0, Math.min(whole.length(), 255));
        String seen = UNSEEN.matcher(code).replaceAll("");
        if (DateUtil.isADateFormat(id, code)) {
            return new Format(DAY_OR_YEAR.matcher(seen).find() ? Shown.DATE : Shown.TIME, "");
        }
        Matcher named = NAMED_CURRENCY.matcher(seen);
        return new Format(
                LITERAL.matcher(code).replaceAll("").contains("%") ? Shown.PERCENT : Shown.NUMBER,
                named.find() ? ours(named.group(1).strip()) : currency(seen));
    }
}
