package org.tariffdesk.declaring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.ChargeChecks;
import org.tariffdesk.billing.ChargeFacts;
import org.tariffdesk.billing.LineCode;
import org.tariffdesk.billing.PeriodHours;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.RecordCharges;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.urdb.UrdbRecord;

/** Writes a URDB record's charges as the rows of a schedule of its own. */
final class RecordRows {
    private static final String NAME = RecordCharges.NAME;
    private static final int LONGEST_SAYS = 3900;

    private final UrdbRecord record;
    private final String prefix;
    private final LocalDate from;
    private final RecordCharges charges;
    private final Additions rows;
    private int count;
    private String schedule = "";

    /** {@code prefix} begins each row's ID, and the name of each price and period. */
    RecordRows(Tables tables, UrdbRecord record, String prefix, LocalDate from) {
        this.record = record;
        this.prefix = prefix;
        this.from = from;
        charges = new RecordCharges(record, prefix);
        rows = new Additions(tables);
    }

    boolean exist() {
        return tables().get(Tables.NAMES).row(id(1)).isPresent();
    }

    Tables tables() {
        return rows.tables();
    }

    ScheduleName schedule() {
        return tables().vocabulary().declarations().stream()
                .filter(declared -> declared.row().equals(id(1)))
                .flatMap(declared -> declared.name() instanceof ScheduleName own ? Stream.of(own) : Stream.empty())
                .findFirst()
                .orElseThrow(() -> TariffException.invalid(
                        null,
                        "The record was imported before, but row " + id(1)
                                + " of the Names sheet no longer declares a schedule."));
    }

    List<Row> added() {
        return count == 0
                ? List.of()
                : tables().rows()
                        .filter(row -> row.id().startsWith(prefix + "-"))
                        .toList();
    }

    void write(@Nullable String name, String zone, ScheduleName model) {
        if (name != null
                && tables().vocabulary().schedules().stream()
                        .anyMatch(known -> Words.key(known.label()).equals(Words.key(name)))) {
            throw TariffException.invalid(
                    "name",
                    "There is already a schedule " + Words.quoted(name)
                            + ". An import never replaces one: edit its rows, or choose another name.");
        }
        declare(NameKind.SCHEDULE, requireNonNullElse(name, prefix), record.title(), null);
        rows.requireSound(Map.of(NamesSheet.NAME, "name"));
        schedule = schedule().label();
        names(model);
        // Every later row is read by the names, so it starts from the tables that have them.
        Tables declared = rows.requireSound(Map.of());
        add(row(declared, Tables.SCHEDULES, "{Schedule} begins on {From}.")
                .with("Name", record.title())
                .with(Schedules.TIME_ZONE, zone)
                .with(Schedules.TOPICS, labels(List.of(Topic.SUPPLY_OPTIONS, Topic.BILLS))));
        supplies(declared);
        charges(declared);
        borrow(declared, model);
        rows.requireSound(Map.of());
    }

    private void names(ScheduleName model) {
        Vocabulary known = tables().vocabulary();
        ScheduleName own = schedule();
        declare(NameKind.RATE, NAME, "The record's own rate", null);
        declare(NameKind.SUPPLY, NAME, "The record's bundled service", null);
        declare(NameKind.CLASSIFICATION, NAME, "The record's charges", null);
        Stream<Name> accounts = Stream.of(Rate.class, RateZone.class)
                .flatMap(type -> known.terms(type).stream())
                .filter(term -> known.has(model, term)
                        && !known.has(own, term)
                        && !term.label().equals(NAME))
                .map(Name.class::cast);
        Stream<Name> lines =
                charges.items().stream().<Name>map(item -> item.rule().code()).filter(Declared.class::isInstance);
        Stream<Name> periods = charges.periods().stream().map(hours -> requireNonNull(hours.period()));
        Stream.of(accounts, lines, periods)
                .flatMap(Stream::distinct)
                .forEach(each ->
                        declare(NameKind.of(each), each.label(), each instanceof Declared ? each.title() : "", null));
        charges.prices().keySet().forEach(price -> declare(NameKind.PRICE, price.code(), price.title(), price.unit()));
    }

    private void declare(NameKind kind, String name, String title, @Nullable PriceUnit unit) {
        add(row(
                        rows.asLastRead(),
                        Tables.NAMES,
                        title.isEmpty() ? "{Schedule} has {Name}." : "{Name} stands for {Title}.")
                .with(NamesSheet.KIND, kind.label())
                .with(NamesSheet.NAME, name)
                .with(NamesSheet.TITLE, title)
                .with(NamesSheet.UNIT, unit == null ? "" : unit.label()));
    }

    /** A RES stays open, so that a simulation leaves its customers where they are on both sides. */
    private void supplies(Tables tables) {
        add(row(tables, "Competitive status", "The utility supplies this account unless it has a RES.")
                .with("Status", "Not competitive")
                .with("Interval meter presumed", "No"));
        add(row(tables, "Supply groups", "This schedule has no auction groups.")
                .with("Group", "None")
                .with("Auction load", "None"));
        add(row(tables, "Bill fees", "No fee is due.").with("Fee", "None"));
        add(row(
                        tables,
                        "Usage without hours",
                        "Usage that has no hours is spread over its rate's load profile, which understates demand.")
                .with("Spread", "Yes"));
        String terms = Stream.concat(
                        Stream.of("These are the charges of " + record.title() + "."), record.everyWarning().stream())
                .collect(joining(" "));
        for (boolean own : List.of(true, false)) {
            String supply = own ? NAME : Supply.RES.label();
            String yes = own ? "Yes" : "No";
            add(row(
                            tables,
                            "Supply options",
                            own
                                    ? "Every account gets the record's tariff if it does not choose."
                                    : "An account may stay with its RES.")
                    .with("Supply", supply)
                    .with("Access", "Open")
                    .with("Default", yes));
            add(row(
                            tables,
                            "Classifications",
                            own ? "Every rate pays the record's charges." : "A RES sets its own price.")
                    .with("Supply", supply)
                    .with("Classification", own ? NAME : "None"));
            add(row(
                            tables,
                            "Billed supplies",
                            !own
                                    ? "The record has no charges for a RES's customer."
                                    : terms.length() > LONGEST_SAYS ? terms.substring(0, LONGEST_SAYS) + "…" : terms)
                    .with("Supply", supply)
                    .with("Standing", "Billed")
                    .with("Splits self-generation", "No")
                    .with("Covers delivery", yes));
        }
    }

    private void charges(Tables tables) {
        for (RecordCharges.Item item : charges.items()) {
            ChargeFacts.ChargeRule rule = item.rule();
            boolean energy = rule.code() == LineCode.ENERGY;
            Row row = row(
                            tables,
                            ChargeChecks.TABLES.get(energy ? 0 : 1),
                            rule.reason().says())
                    .with(energy ? "Classification" : "Supply", NAME)
                    .with("Billing month", labels(item.months()))
                    .with("Source", rule.reason().source());
            add(ChargeChecks.written(rule, row));
        }
        charges.prices().forEach((price, amount) -> {
            Row row = row(tables, "Prices", price.title() + " is " + NewName.amountIn(price.unit()) + ".")
                    .with("Price", price.label())
                    .with("Amount", amount.toPlainString());
            if (row.cell("Amount") instanceof Value.Unreadable bad) {
                throw TariffException.notCovered(
                        price.title() + " does not fit the Prices sheet. " + bad.problem() + " " + bad.suggestion());
            }
            add(row);
        });
        for (PeriodHours hours : charges.periods()) {
            add(row(
                            tables,
                            Tables.PERIODS,
                            requireNonNull(hours.period()).title() + " runs from {Starts}:00 to {Ends}:00"
                                    + (hours.day().isEmpty() ? "" : " on a {Days}")
                                    + (hours.month().isEmpty() ? "." : " in {Month}."))
                    .with("Period", hours.period().label())
                    .with("Month", labels(hours.month()))
                    .with("Days", labels(hours.day()))
                    .with("Starts", Integer.toString(hours.starts()))
                    .with("Ends", Integer.toString(hours.ends())));
        }
    }

    /** The model's latest rows for what its accounts may need. A sample stays one, under an assumption of its own. */
    private void borrow(Tables tables, ScheduleName model) {
        String assumption = id(count + 1);
        add(row(
                        tables,
                        Tables.ASSUMPTIONS,
                        "The record has no load profiles, seasons, or classes of generator and voltage, so those of "
                                + model.label() + " stand in.")
                .with("Topic", "Borrowed profiles"));
        for (String name : List.of("Seasons", "Load profiles", "Generators", "Voltage classes")) {
            tables.get(name).rows().stream()
                    .filter(row -> row.inSchedule(model)
                            && !row.inSchedule(schedule())
                            && row.until().equals(LocalDate.MAX))
                    .toList()
                    .forEach(row -> add(row.with("Schedule", schedule)
                            .with("From", from.toString())
                            .with("Assumption", row.assumptionIds().isEmpty() ? "" : assumption)));
        }
    }

    private Row row(Tables tables, String table, String says) {
        return Row.blank(tables.get(table).template())
                .with("Schedule", schedule)
                .with("From", from.toString())
                .with("Says", says)
                .with("Source", charges.source());
    }

    private void add(Row row) {
        rows.add(row, id(++count));
    }

    /** Padded, since charges of one line are billed in the order of their IDs. */
    private String id(int number) {
        return prefix + String.format(Locale.ROOT, "-%04d", number);
    }

    private static String labels(Collection<? extends Term> terms) {
        return String.join(", ", Terms.labels(terms));
    }
}
