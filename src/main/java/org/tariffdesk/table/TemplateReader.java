package org.tariffdesk.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/**
 * Reads a template from a sheet's own folded rows. Only the product's shipped sheets, or a programmer's, go through
 * here; see docs/architecture.md for the layout. A fault is a programmer's, so it throws.
 */
public final class TemplateReader {
    static final Pattern MARKER = Pattern.compile("(RuleTable|DataTable) (.+)");
    private static final Pattern RANGE = Pattern.compile("(-?[\\d.]+?)\\.\\.(-?[\\d.]+)");
    private static final Pattern PATTERN = Pattern.compile("\\$case : (\\w+)");

    private final List<List<String>> rows;

    private TemplateReader(Grid grid) {
        int width = grid.lines().stream()
                .mapToInt(line -> line.cells().size())
                .max()
                .orElse(0);
        rows = grid.lines().stream()
                .limit(20)
                .map(line -> IntStream.range(0, width)
                        .mapToObj(column -> line.cell(column).trimmed())
                        .toList())
                .toList();
    }

    public static Template read(Grid grid) {
        try {
            return new TemplateReader(grid).template();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new UnreadableFile(
                    (grid.file() + " " + grid.sheet()).strip() + " has bad template rows: " + e.getMessage());
        }
    }

    private Template template() {
        int nameRow = IntStream.range(0, rows.size())
                .filter(row -> MARKER.matcher(rows.get(row).get(0)).matches())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no row starts with RuleTable or DataTable"));
        String[] marker = rows.get(nameRow).get(0).split(" ", 2);
        boolean drools = marker[0].equals("RuleTable");
        int titleRow = nameRow + (drools ? 4 : 1);
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < rows.get(titleRow).size(); i++) {
            columns.add(column(
                    i,
                    rows.get(titleRow).get(i),
                    rows.get(nameRow - 2).get(i),
                    rows.get(nameRow - 1).get(i)));
        }
        if (drools && columns.stream().anyMatch(c -> c.decides() && c.type() instanceof ValueType.Text)) {
            throw new IllegalArgumentException("free text cannot be a condition or an outcome of a rule");
        }
        var settings = new Template.Settings(
                setting("Workbook"),
                Integer.parseInt(setting("Template")),
                (Template.Matches) term(Template.Matches.class, setting("Matches")),
                list(setting("Covers")).stream()
                        .map(code -> (Schedule) term(Schedule.class, code))
                        .toList());
        Template.Rules rules = drools ? new Template.Rules(setting("RuleSet"), fact(rows.get(nameRow + 2))) : null;
        return new Template(marker[1], settings, rules, columns, rows.subList(0, titleRow + 1));
    }

    /** A type reads like {@code if rate Rate}, {@code then months whole 0..120 or-none} or {@code says date}. */
    private Column column(int index, String title, String note, String spec) {
        List<String> words = List.of(spec.split(" "));
        String first = words.get(0);
        if (!first.equals("if") && !first.equals("then")) {
            Column.Role role = Column.Role.valueOf(first.toUpperCase(Locale.ROOT));
            return new Column(
                    index, title, note, role, first, typeOf(role), null, false, words.subList(1, words.size()));
        }
        boolean condition = first.equals("if");
        List<String> options = words.subList(3, words.size());
        Column.Bound bound = Arrays.stream(Column.Bound.values())
                .filter(b -> options.stream().anyMatch(o -> Words.key(o).equals(Words.key(b.name()))))
                .findFirst()
                .orElse(null);
        ValueType type = type(words.get(2), condition, options);
        if (condition && !(type instanceof ValueType.Choice || type instanceof ValueType.YesNo || bound != null)) {
            throw new IllegalArgumentException(title + " must be a choice, yes-no, or one end of a range");
        }
        Column.Role role = condition ? Column.Role.CONDITION : Column.Role.OUTCOME;
        return new Column(
                index,
                title,
                note,
                role,
                words.get(1),
                type,
                bound,
                options.contains("or-none"),
                List.of(),
                options.contains("optional"),
                null,
                options.stream()
                        .filter(option -> option.startsWith("either="))
                        .findFirst()
                        .orElse(""));
    }

    private static ValueType typeOf(Column.Role role) {
        return switch (role) {
            case ID, ASSUMPTION -> new ValueType.Id(role == Column.Role.ASSUMPTION);
            case SCHEDULE -> new ValueType.Choice(Schedule.class, true);
            case FROM, UNTIL -> new ValueType.Date();
            default -> new ValueType.Text();
        };
    }

    private ValueType type(String name, boolean condition, List<String> options) {
        return switch (name) {
            case "yes-no" -> new ValueType.YesNo();
            case "date" -> new ValueType.Date();
            case "text" -> new ValueType.Text();
            case "whole", "number", "percent", "hour" -> {
                Matcher range = options.stream()
                        .map(RANGE::matcher)
                        .filter(Matcher::matches)
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("a number needs a range such as 0..120"));
                yield new ValueType.Numeric(
                        ValueType.Numeric.Form.valueOf(name.toUpperCase(Locale.ROOT)),
                        new BigDecimal(range.group(1)),
                        new BigDecimal(range.group(2)));
            }
            default -> new ValueType.Choice(imported(name), condition || options.contains("list"));
        };
    }

    private Class<?> fact(List<String> patterns) {
        Matcher pattern = PATTERN.matcher(String.join("", patterns));
        if (!pattern.matches()) {
            throw new IllegalArgumentException("the conditions must test one pattern, $case : Fact");
        }
        return imported(pattern.group(1));
    }

    private Class<?> imported(String simpleName) {
        String name = list(setting("Import")).stream()
                .filter(candidate -> candidate.endsWith("." + simpleName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(simpleName + " is not imported"));
        try {
            return Class.forName(
                    name.replaceAll("(\\.[A-Z]\\w*)\\.", "$1\\$"), false, TemplateReader.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException("there is no class " + name, e);
        }
    }

    private String setting(String key) {
        return rows.stream()
                .filter(row -> row.get(0).equals(key))
                .map(row -> row.get(1))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no " + key + " row"));
    }

    private static Term term(Class<?> type, String text) {
        return Terms.find(type, text).orElseThrow(() -> new IllegalArgumentException(text + " is not known"));
    }

    private static List<String> list(String text) {
        return List.of(text.split(",\\s*"));
    }
}
