package org.tariffdesk.web;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tariff.Words;

/**
 * Records as a table, under their labels.
 *
 * @param empty what to say when there are no rows
 * @param more the address of the next page, if there is one
 */
public record RecordTable(
        String caption,
        String empty,
        List<String> titles,
        List<Entry> rows,
        @Nullable String more) {
    public record Entry(List<String> cells, @Nullable String link) {}

    /** {@code names} picks the fields, the one that is linked first. With none, all are shown. */
    public static <T extends Record> RecordTable of(
            String caption,
            String empty,
            Class<T> type,
            List<T> records,
            Function<T, @Nullable String> link,
            String... names) {
        List<Field> all = Shape.fields(type);
        List<Field> fields = names.length == 0
                ? all
                : Arrays.stream(names)
                        .map(name -> all.stream()
                                .filter(field -> field.name().equals(name))
                                .findFirst()
                                .orElseThrow())
                        .toList();
        return new RecordTable(
                caption,
                empty,
                fields.stream().map(Field::label).toList(),
                records.stream()
                        .map(record -> new Entry(
                                fields.stream()
                                        .map(field -> words(field.get(record)))
                                        .toList(),
                                link.apply(record)))
                        .toList(),
                null);
    }

    public static <T extends Record> RecordTable of(
            String caption, String empty, Class<T> type, List<T> records, String... names) {
        return of(caption, empty, type, records, record -> null, names);
    }

    public RecordTable then(@Nullable String next) {
        return new RecordTable(caption, empty, titles, rows, next);
    }

    public byte[] csv() {
        return CsvText.file(Stream.concat(Stream.of(titles), rows.stream().map(Entry::cells))
                .toList());
    }

    /** A record's fields that have a value, in words. */
    public static List<ReplyView.Detail> details(Record record) {
        return Shape.fields(record.getClass()).stream()
                .map(field -> new ReplyView.Detail(field.label(), words(field.get(record))))
                .filter(detail -> !detail.text().isEmpty())
                .toList();
    }

    private static String words(@Nullable Object value) {
        return value == null || (value instanceof List<?> items && items.isEmpty()) ? "" : Words.of(value);
    }
}
