package org.tariffdesk.web.tables;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.tariff.Words;

/** Every table under its subject, with what it is for. */
record TableIndex(List<Section> sections, List<Entry> changed) {
    record Section(String anchor, String title, List<Entry> entries, List<String> workbooks) {}

    record Entry(Template template, String purpose, int rows, boolean changed) {}

    /** {@code base} is the edition that changes are marked against. */
    static TableIndex of(Tables tables, Tables base) {
        Map<Subject, List<Entry>> bySubject = tables.all().stream()
                .sorted(Comparator.comparing(table -> rank(table.template())))
                .map(table -> entry(table, base.get(table.name())))
                .collect(Collectors.groupingBy(
                        entry -> Subject.of(entry.template()), TreeMap::new, Collectors.toList()));
        return new TableIndex(
                bySubject.entrySet().stream()
                        .map(subject -> new Section(
                                Words.key(subject.getKey().name()),
                                subject.getKey().label(),
                                subject.getValue(),
                                subject.getValue().stream()
                                        .map(entry ->
                                                entry.template().settings().workbook())
                                        .distinct()
                                        .toList()))
                        .toList(),
                bySubject.values().stream()
                        .flatMap(List::stream)
                        .filter(Entry::changed)
                        .toList());
    }

    /** The workbooks that a subject is best known by lead it. */
    private static int rank(Template template) {
        List<String> leading = List.of(
                "prices",
                "charges",
                "fees",
                "rider-assignment",
                "switching",
                "load-splits",
                "dasr",
                "supplier-terms",
                "rate-making",
                "rate-rules",
                "scenarios");
        int at = leading.indexOf(template.settings().workbook());
        return at < 0 ? leading.size() : at;
    }

    /** A description's first sentence says what the table is for, and the rest how to keep it. */
    private static Entry entry(Table table, Table base) {
        return new Entry(
                table.template(),
                table.template().purpose().replaceFirst("(?s)(?<=\\.) \\p{Lu}.*", ""),
                table.rows().size(),
                !table.fingerprint().equals(base.fingerprint()));
    }
}
