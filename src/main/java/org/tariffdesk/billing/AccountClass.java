package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Request;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** Accounts that the rules give the same charges, whatever their voltage and zone. */
record AccountClass(ScheduleName schedule, RateName rate, SupplyName supply, boolean competitive, Facts facts) {
    private static final int MOST_COMBINED = 32;

    /** Where an account takes service, which may decide its prices. */
    record Site(Voltage voltage, ZoneName zone) {}

    /** Each rate on each supply that is open to it in the month. */
    static Stream<AccountClass> open(Rulebook rulebook, ScheduleName schedule, YearMonth month, Facts facts) {
        Occasion at = new Occasion(schedule, month.atEndOfMonth(), facts);
        if (rulebook.schedules().without(Topic.BILLS, at).isPresent()) {
            return Stream.empty();
        }
        Map<List<Name>, AccountClass> found = new LinkedHashMap<>();
        for (RateName rate : rulebook.vocabulary().rates()) {
            for (boolean competitive : List.of(false, true)) {
                var any = new AccountClass(schedule, rate, Supply.RES, competitive, facts);
                any.options(rulebook, at)
                        .forEach(supply -> found.putIfAbsent(
                                List.of(rate, supply), new AccountClass(schedule, rate, supply, competitive, facts)));
            }
        }
        return found.values().stream();
    }

    private List<SupplyName> options(Rulebook rulebook, Occasion at) {
        Account account = account(rulebook).supply(null).build();
        var request =
                new Request<>(Assignment.QUESTION, at.with(account.facts()), account, new Assignment.Asked(false));
        return request.answer(rulebook) instanceof Reply.Answered<Assignment> reply
                ? reply.answer().options()
                : List.of();
    }

    /** The declared facts' values that the rows tell apart: in every combination or, if those are many, each alone. */
    static List<Facts> tested(List<Row> rows) {
        Map<String, Set<FactValue>> values = new TreeMap<>();
        for (Row row : rows) {
            for (Column column : row.template().factColumns()) {
                Fact fact = column.fact();
                if (fact != null && !(row.get(column) instanceof Value.Blank)) {
                    values.computeIfAbsent(fact.name(), name -> new LinkedHashSet<>())
                            .addAll(others(fact, row.get(column)));
                }
            }
        }
        List<Facts> combined = new ArrayList<>(List.of(Facts.NONE));
        values.forEach((name, some) -> {
            List<Facts> starts =
                    combined.size() * (some.size() + 1) > MOST_COMBINED ? List.of(Facts.NONE) : List.copyOf(combined);
            starts.forEach(start -> some.forEach(value -> combined.add(start.with(name, value))));
        });
        return combined;
    }

    private static List<FactValue> others(Fact fact, Value cell) {
        Stream<FactValue> values = cell instanceof Value.Amount limit
                ? Stream.of("-1", "0", "1", "-0.001", "0.001")
                        .limit(fact.type() == Fact.Type.WHOLE_NUMBER ? 3 : 5)
                        .map(step -> new FactValue.Amount(limit.number().add(new BigDecimal(step))))
                : fact.type() == Fact.Type.CHOICE
                        ? fact.choices().stream().map(FactValue.class::cast)
                        : Stream.of(new FactValue.Flag(true), new FactValue.Flag(false));
        return values.filter(value -> fact.admits(value) && !value.equals(fact.byDefault()))
                .toList();
    }

    /** The built-in zones are Ameren's, so another schedule has one only if its prices name it. */
    List<Site> sites(Vocabulary vocabulary, LocalDate day, Predicate<Term> priced) {
        return Stream.of(Voltage.values())
                .flatMap(voltage -> vocabulary.terms(RateZone.class).stream()
                        .filter(zone ->
                                vocabulary.has(schedule, zone) && !day.isBefore(vocabulary.begins(schedule, zone)))
                        .filter(zone -> schedule instanceof Schedule
                                || zone instanceof Declared
                                || zone == RateZone.NOT_STATED
                                || priced.test(zone))
                        .sorted(Comparator.comparing(zone -> zone != RateZone.NOT_STATED))
                        .map(zone -> new Site(voltage, (ZoneName) zone)))
                .toList();
    }

    BillFacts at(Site site, Scope scope, Rulebook rulebook) {
        return BillFacts.of(schedule, account(rulebook).voltage(site.voltage()).build(), site.zone())
                .with(scope);
    }

    /** Without the facts that this edition does not have. */
    private Account.Builder account(Rulebook rulebook) {
        Map<String, FactValue> known = new HashMap<>(facts.values());
        known.entrySet()
                .removeIf(each -> rulebook.vocabulary()
                        .fact(each.getKey())
                        .filter(fact -> fact.admits(each.getValue()))
                        .isEmpty());
        return Account.builder()
                .rate(rate)
                .supply(supply)
                .competitive(competitive)
                .intervalMeter(true)
                .facts(new Facts(known));
    }

    /** "DS-1 on BGS (meter size: large)". {@code sites} are named unless they are {@code all}. */
    String words(Vocabulary vocabulary, List<Site> sites, List<Site> all) {
        return words(vocabulary, sites, all, sites);
    }

    /** Where the figures are those of only some of the sites, it names the first of those. */
    String words(Vocabulary vocabulary, List<Site> sites, List<Site> all, List<Site> shown) {
        List<String> details = new ArrayList<>();
        facts.values()
                .forEach((name, value) ->
                        details.add(Words.uncapitalized(
                                        vocabulary.fact(name).map(Fact::title).orElse(name)) + ": " + value.text()));
        List<Voltage> voltages = sites.stream().map(Site::voltage).distinct().toList();
        if (all.stream().anyMatch(site -> !voltages.contains(site.voltage()))) {
            details.add(Words.or(Terms.labels(voltages)).toLowerCase(Locale.ROOT) + " voltage");
        }
        List<ZoneName> zones = sites.stream().map(Site::zone).distinct().toList();
        if (all.stream().anyMatch(site -> site.zone() != RateZone.NOT_STATED && !zones.contains(site.zone()))) {
            details.add(Words.or(zones.stream()
                    .map(zone -> zone == RateZone.NOT_STATED ? "no stated zone" : zone.words())
                    .toList()));
        }
        List<Site> others = sites.stream().filter(site -> !shown.contains(site)).toList();
        Site first = shown.get(0);
        List<String> where = Stream.of(
                        others.stream()
                                        .anyMatch(site -> shown.stream()
                                                .noneMatch(one -> one.zone().equals(site.zone())))
                                ? first.zone() == RateZone.NOT_STATED
                                        ? "no stated zone"
                                        : first.zone().words()
                                : "",
                        others.stream()
                                        .anyMatch(site ->
                                                shown.stream().noneMatch(one -> one.voltage() == site.voltage()))
                                ? Words.uncapitalized(first.voltage().label()) + " voltage"
                                : "")
                .filter(words -> !words.isEmpty())
                .toList();
        if (!where.isEmpty()) {
            details.add("totals for " + String.join(", ", where));
        }
        return rate.label()
                + (supply == Supply.RES ? " with a RES" : " on " + supply.label())
                + (details.isEmpty() ? "" : " (" + String.join("; ", details) + ")");
    }
}
