package org.tariffdesk.table;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Words;

/** The Schedules sheet: each schedule's time zone and topics, and the tables that those topics need. */
public final class Schedules {
    public static final String TIME_ZONE = "Time zone";
    public static final String TOPICS = "Topics";

    /** The zones that may be given by their everyday names, from east to west. */
    public static final List<String> ZONE_NAMES =
            List.of("Eastern", "Central", "Mountain", "Arizona", "Pacific", "Alaska", "Hawaii");

    private static final String NO_ZONE = " is not a time zone that is a whole number of hours from UTC.";
    private static final String ZONES = "Use " + Words.or(ZONE_NAMES) + ", or a name such as America/Halifax.";

    private static final Map<String, Topic> BY_WORKBOOK = Map.ofEntries(
            Map.entry("rider-assignment", Topic.SUPPLY_OPTIONS),
            Map.entry("switching", Topic.SWITCHING),
            Map.entry("charges", Topic.BILLS),
            Map.entry("billing-hours", Topic.BILLS),
            Map.entry("prices", Topic.BILLS),
            Map.entry("load-splits", Topic.SHARED_LOADS),
            Map.entry("dasr", Topic.DASRS),
            Map.entry("billing-options", Topic.BILLING_OPTIONS),
            Map.entry("pou", Topic.POU),
            Map.entry("enrollment", Topic.STORED_ACCOUNTS),
            Map.entry("suppliers", Topic.SUPPLIERS),
            Map.entry("supplier-terms", Topic.SUPPLIERS),
            Map.entry("supplier-figures", Topic.SUPPLIERS));

    private static final Map<String, Topic> BY_TABLE = Map.of(
            "Notice periods", Topic.SWITCHING,
            "Mass Market", Topic.SWITCHING,
            "New service", Topic.NEW_SERVICE,
            "Partial requirements notice", Topic.SHARED_LOADS,
            "Partial requirements agreement", Topic.SHARED_LOADS,
            "Time limits", Topic.STORED_ACCOUNTS);

    /** Read only for a request with some special fact, which a schedule that leaves them empty does not cover. */
    private static final Set<String> SELDOM_READ = Set.of("Voltage classes", "Power Purchase Option", "Loss methods");

    /** Data sheets without which a topic has no answers at all. */
    private static final Set<String> ALWAYS_READ = Set.of("Seasons", "Time limits");

    /** Beside the tables of bills themselves, those that a bill consults for its month. */
    private static final Set<String> BILLED_BY =
            Set.of("Classifications", "Supply groups", "Voltage classes", "Generators", "Backup riders");

    private record Terms(Row row, ZoneId zone, List<Topic> topics) {}

    private final List<Terms> rows;

    public Schedules(Tables tables) {
        rows = tables.get(Tables.SCHEDULES).rows().stream()
                .map(row -> new Terms(row, zone(row.cell(TIME_ZONE).text()).orElse(CentralTime.ZONE), topics(row)))
                .sorted(Comparator.comparing(terms -> terms.row().from()))
                .toList();
    }

    /** Null for a table that any topic may read, or none. */
    public static @Nullable Topic topicOf(Template template) {
        return BY_TABLE.getOrDefault(
                template.name(), BY_WORKBOOK.get(template.settings().workbook()));
    }

    /** Whether a bill takes the table's row that is in force on the last day of its billing month. */
    public static boolean goesByBillingMonth(Template template) {
        return BILLED_BY.contains(template.name())
                || (topicOf(template) == Topic.BILLS && !template.name().equals("Peak hours"));
    }

    /** The first day of the answers that a change to the table from {@code day} can alter. */
    public static LocalDate firstReached(Template template, LocalDate day) {
        return goesByBillingMonth(template) ? day.withDayOfMonth(1) : day;
    }

    /** The calendars and the fees, which belong to no one topic. */
    public static boolean servesEveryTopic(Template template) {
        return List.of("calendars", "fees").contains(template.settings().workbook());
    }

    /** Central time for a blank. Empty unless the zone's hours begin when UTC's do, as bills count them. */
    public static Optional<ZoneId> zone(String text) {
        String key = Words.key(text).replaceFirst("(prevailing)?time$", "");
        Stream<String> everyday =
                ZONE_NAMES.stream().filter(name -> Words.key(name).equals(key)).map("US/"::concat);
        return text.isBlank()
                ? Optional.of(CentralTime.ZONE)
                : everyday.findFirst()
                        .or(() -> Optional.of(text.strip()).filter(ZoneId.getAvailableZoneIds()::contains))
                        .map(ZoneId::of)
                        .filter(zone -> IntStream.rangeClosed(1, 12)
                                .allMatch(month -> zone.getRules()
                                                        .getOffset(LocalDate.of(2025, month, 1)
                                                                .atStartOfDay())
                                                        .getTotalSeconds()
                                                % 3600
                                        == 0))
                        .map(zone -> zone.getRules().equals(CentralTime.ZONE.getRules()) ? CentralTime.ZONE : zone);
    }

    /** {@code field} is the request's field that gave the text. */
    public static ZoneId requireZone(String text, String field) {
        return zone(text).orElseThrow(() -> TariffException.invalid(field, Words.quoted(text) + NO_ZONE + " " + ZONES));
    }

    /** One for all of a schedule's days, so that no hour is billed twice where two rows meet. */
    public ZoneId zone(ScheduleName schedule) {
        return of(schedule).findFirst().map(Terms::zone).orElse(CentralTime.ZONE);
    }

    /** The row in force that leaves the topic out, if there is one. */
    public Optional<Row> without(Topic topic, Occasion at) {
        for (Terms terms : rows) {
            if (!terms.topics().contains(topic) && terms.row().inForce(at)) {
                return Optional.of(terms.row());
            }
        }
        return Optional.empty();
    }

    public List<Row> rows(ScheduleName schedule) {
        return of(schedule).map(Terms::row).toList();
    }

    /** Whether a case that finds no row in the table is a gap. {@code begun} is whether it found one on an earlier day. */
    public boolean needsRow(Template template, Occasion at, boolean begun) {
        Template.Settings settings = template.settings();
        Topic topic = topicOf(template);
        if (topic != null && without(topic, at).isPresent()) {
            return false;
        }
        // A price may begin late, but once it has begun it must not stop.
        boolean stopped = settings.matches() == Template.Matches.AT_MOST_ONE && template.rules() == null && begun;
        boolean always = settings.matches() == Template.Matches.EXACTLY_ONE;
        if (at.scheduleName() instanceof Schedule builtIn) {
            return (always || stopped) && settings.covers().contains(builtIn);
        }
        boolean general = topic != null
                && settings.covers().containsAll(List.of(Schedule.values()))
                && !SELDOM_READ.contains(template.name());
        return stopped || (general && (always || ALWAYS_READ.contains(template.name())));
    }

    static List<Problem> problems(Tables tables) {
        Table table = tables.get(Tables.SCHEDULES);
        Schedules schedules = new Schedules(tables);
        List<Problem> problems = new ArrayList<>();
        for (Terms terms : schedules.rows) {
            Row row = terms.row();
            String zone = row.cell(TIME_ZONE).text();
            if (zone(zone).isEmpty()) {
                problems.add(Problem.fault(table.place(row, TIME_ZONE), Words.quoted(zone) + NO_ZONE, ZONES));
            } else if (tables.vocabulary().schedules().stream()
                    .anyMatch(schedule -> row.inSchedule(schedule)
                            && !schedules
                                    .zone(schedule)
                                    .getRules()
                                    .equals(terms.zone().getRules()))) {
                problems.add(Problem.fault(
                        table.place(row, TIME_ZONE),
                        "An earlier row gives this schedule another time zone.",
                        "Give all of its rows the same one."));
            }
            terms.topics().stream()
                    .filter(topic -> !terms.topics().containsAll(topic.needs()))
                    .limit(1)
                    .forEach(topic -> problems.add(Problem.fault(
                            table.place(row, TOPICS),
                            "The topic " + topic.label() + " builds on " + Words.of(topic.needs()) + ".",
                            "List those too.")));
        }
        return problems;
    }

    private Stream<Terms> of(ScheduleName schedule) {
        return rows.stream().filter(terms -> terms.row().inSchedule(schedule));
    }

    private static List<Topic> topics(Row row) {
        return row.cell(TOPICS) instanceof Value.Chosen listed
                ? listed.terms().stream().map(Topic.class::cast).toList()
                : List.of(Topic.values());
    }
}
