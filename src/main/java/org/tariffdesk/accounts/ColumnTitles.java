package org.tariffdesk.accounts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.tariffdesk.question.Field;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Matches a row of titles to a record's fields. */
final class ColumnTitles {
    private static final LevenshteinDistance ONE_SLIP = new LevenshteinDistance(1);

    private ColumnTitles() {}

    /** A declared fact takes only a title that no built-in column has. "Facts" before its name always means the fact. */
    static Map<Field, Integer> of(List<Field> fields, Line header) {
        Map<Field, Integer> columns = new LinkedHashMap<>();
        for (int i = 0; i < header.cells().size(); i++) {
            String title = Words.key(header.cell(i).text());
            for (Field field : fields) {
                boolean named = !title.isEmpty()
                        && !(field.factName().isPresent() && columns.containsValue(i))
                        && Stream.of(
                                        field.name(),
                                        field.factName().orElse(""),
                                        field.label(),
                                        field.label() + " number",
                                        withoutUnit(field))
                                .map(Words::key)
                                .anyMatch(title::equals);
                if (named && columns.putIfAbsent(field, i) != null && columns.size() > 1) {
                    throw new UnreadableFile(
                            "Row " + header.number() + " has two columns titled " + field.label() + ".");
                }
            }
        }
        return columns;
    }

    /** An extra column is passed over, but one that was meant for a field would lose its values without a word. */
    static Optional<String> nearMiss(List<Field> fields, Line header, Map<Field, Integer> columns) {
        for (int i = 0; i < header.cells().size(); i++) {
            String title = Words.key(header.cell(i).text());
            for (Field field : fields) {
                Stream<String> wanted = Stream.concat(Stream.of(withoutUnit(field)), field.factName().stream())
                        .map(Words::key)
                        .filter(key -> !key.isEmpty());
                if (!columns.containsValue(i)
                        && !columns.containsKey(field)
                        && wanted.anyMatch(key -> title.startsWith(key) || ONE_SLIP.apply(title, key) >= 0)) {
                    return Optional.of("has a column titled "
                            + Words.quoted(header.cell(i).trimmed()) + ". If it holds " + field.label()
                            + ", give it that title. If not, remove it or add a column " + field.label() + ".");
                }
            }
        }
        return Optional.empty();
    }

    /** With our titles in place of those that a registrar has mapped, and none for a column that is left out. */
    static Line mapped(Line header, Mappings.Known mappings) {
        return new Line(
                header.number(),
                header.cells().stream()
                        .map(cell -> Cell.typed(mappings.title(cell.trimmed())))
                        .toList());
    }

    private static String withoutUnit(Field field) {
        return field.label().replaceFirst("\\(.*", "");
    }
}
