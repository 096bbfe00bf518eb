package org.tariffdesk.accounts;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Matches a row of titles to a record's fields. */
final class ColumnTitles {
    private static final LevenshteinDistance ONE_SLIP = new LevenshteinDistance(1);

    private ColumnTitles() {}

    static Map<Field, Integer> of(Class<?> type, Line header) {
        Map<Field, Integer> columns = new LinkedHashMap<>();
        for (int i = 0; i < header.cells().size(); i++) {
            String title = Words.key(header.cell(i).text());
            for (Field field : Shape.fields(type)) {
                boolean named = Stream.of(field.name(), field.label(), field.label() + " number", withoutUnit(field))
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
    static Optional<String> nearMiss(Class<?> type, Line header, Map<Field, Integer> columns) {
        for (int i = 0; i < header.cells().size(); i++) {
            String title = Words.key(header.cell(i).text());
            for (Field field : Shape.fields(type)) {
                String wanted = Words.key(withoutUnit(field));
                if (!columns.containsValue(i)
                        && !columns.containsKey(field)
                        && (title.startsWith(wanted) || ONE_SLIP.apply(title, wanted) >= 0)) {
                    return Optional.of("has a column titled "
                            + Words.quoted(header.cell(i).trimmed()) + ". If it holds " + field.label()
                            + ", give it that title. If not, remove it or add a column " + field.label() + ".");
                }
            }
        }
        return Optional.empty();
    }

    private static String withoutUnit(Field field) {
        return field.label().replaceFirst("\\(.*", "");
    }
}
