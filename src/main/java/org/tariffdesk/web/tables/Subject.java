package org.tariffdesk.web.tables;

import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Template;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Topic;

/** The headings of the rulebook's index, in its order. */
enum Subject implements Term {
    BILLS("Prices and bills", "fees", "typical-customers"),
    SUPPLY_OPTIONS("Who may take which supply", "refusals"),
    SWITCHING("Switching and new service"),
    SHARED_LOADS("Split loads and generators"),
    DASRS("Enrollments, drops and accounts"),
    BILLING_OPTIONS("Billing options and receivables"),
    SUPPLIERS("Suppliers"),
    RATE_MAKING("Rate making and the auction", "rate-making", "rate-rules", "auction"),
    CALENDARS("Calendars and deadlines", "calendars", "deadlines"),
    NAMES("Schedules, names and assumptions", "assumptions", "declarations"),
    SCENARIOS("Scenarios"),
    OTHER("Other tables");

    private final String label;
    private final String workbooks;

    /** {@code workbooks} are those that belong here though no {@link Topic} claims them. */
    Subject(String label, String... workbooks) {
        this.label = label;
        this.workbooks = String.join(" ", workbooks);
    }

    static Subject of(Template template) {
        Topic topic = Schedules.topicOf(template);
        if (topic == null) {
            String workbook = template.settings().workbook();
            return Stream.of(values())
                    .filter(subject -> List.of(subject.workbooks.split(" ")).contains(workbook))
                    .findFirst()
                    .orElse(workbook.endsWith("scenarios") ? SCENARIOS : OTHER);
        }
        return switch (topic) {
            case BILLS -> BILLS;
            case SUPPLY_OPTIONS -> SUPPLY_OPTIONS;
            case SWITCHING, NEW_SERVICE -> SWITCHING;
            case SHARED_LOADS -> SHARED_LOADS;
            case DASRS, STORED_ACCOUNTS -> DASRS;
            case BILLING_OPTIONS, POU -> BILLING_OPTIONS;
            case SUPPLIERS -> SUPPLIERS;
        };
    }

    @Override
    public String label() {
        return label;
    }
}
