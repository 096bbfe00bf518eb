package org.tariffdesk.web.tables;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Row;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Words;

/**
 * Which of a table's rows an address asks for. A part that is not given is empty.
 *
 * @param on a day as typed, which takes the place of {@code show}'s test of the dates
 * @param sentences whether even a long grid has each row's sentence
 * @param row the ID of a row that is shown whatever the rest says, so that a link can land on it
 */
record GridFilter(String words, String schedule, String on, Show show, boolean sentences, String row) {
    static final GridFilter NONE = of(Map.of());

    enum Show {
        /** In force today or later, changed by the draft, or at fault. */
        CURRENT,
        ALL,
        /** Changed by the draft, or at fault. */
        CHANGED
    }

    static GridFilter of(Map<String, String> given) {
        return new GridFilter(
                Query.tidy(given.getOrDefault("q", "")),
                given.getOrDefault("schedule", ""),
                given.getOrDefault("on", "").strip(),
                Stream.of(Show.values())
                        .filter(show -> show.name().equalsIgnoreCase(given.get("show")))
                        .findFirst()
                        .orElse(Show.CURRENT),
                given.containsKey("sentences"),
                given.getOrDefault("row", ""));
    }

    static GridFilter everyRowWith(String words) {
        return new GridFilter(words, "", "", Show.ALL, false, "");
    }

    Map<String, String> parameters() {
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put("q", words);
        parameters.put("schedule", schedule);
        parameters.put("on", on);
        parameters.put("show", show == Show.CURRENT ? "" : Words.key(show.name()));
        parameters.put("sentences", sentences ? "yes" : "");
        parameters.put("row", row);
        parameters.values().removeIf(String::isEmpty);
        return parameters;
    }

    /** What the form carries unseen. */
    public Map<String, String> kept() {
        return new GridFilter("", "", "", show, sentences, "").parameters();
    }

    GridFilter at(String id) {
        return new GridFilter(words, schedule, on, show, sentences, id);
    }

    public GridFilter showing(Show other) {
        return new GridFilter(words, schedule, "", other, sentences, "");
    }

    public GridFilter onlyChanges() {
        return NONE.showing(Show.CHANGED);
    }

    public GridFilter withSentences() {
        return new GridFilter(words, schedule, on, show, true, "");
    }

    public boolean narrows() {
        return !(words + schedule + on).isEmpty() || show == Show.CHANGED;
    }

    public @Nullable LocalDate day() {
        try {
            return on.isEmpty() ? null : Dates.parse(Cell.typed(on));
        } catch (BadValue bad) {
            return null;
        }
    }

    boolean admitsSchedule(Row candidate) {
        return schedule.isEmpty() || candidate.inSchedule((ScheduleName) Declared.stored(Schedule.class, schedule));
    }
}
