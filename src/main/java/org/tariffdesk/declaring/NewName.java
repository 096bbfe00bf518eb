package org.tariffdesk.declaring;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.KindOfDay;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** The form that declares a name. Each kind asks for only some of the fields: see {@link #fields}. */
public record NewName(
        @Label(value = "Name", hint = "Letters, digits and hyphens. Tables, files and programs use it as you spell it.")
        String name,

        @Label(value = "Title", hint = "What it stands for, in the words that an agent would use.")
        String title,

        @Label("Schedule") @Nullable ScheduleName schedule,
        @Label("First day") LocalDate from,

        @Label(value = "Source", hint = "The rider and section, or the order.")
        String source,

        @Label(
                value = "Start as a copy of",
                hint = "It gets a copy of that one's rows, and you then change what differs.")
        @Nullable
        String like,

        @Label("Unit") @Nullable PriceUnit unit,

        @Label(
                value = "Amount",
                hint = "A price in its unit, or a fee in dollars. Give a credit or a discount above zero.")
        @Nullable
        String amount,

        @Label(value = "Days", hint = "None ticked means every day.") @Nullable
        List<KindOfDay> days,

        @Label(value = "Starts", hint = "On the 24-hour clock, such as 13:00.") @Nullable
        String starts,

        @Label(value = "Ends", hint = "The first hour after it. It may be the next morning's.") @Nullable
        String ends,

        @Label("Time zone") @Nullable String zone,

        @Label(value = "Topics", hint = "What it answers. Anything else is not covered.") @Nullable
        List<Topic> topics) {

    private static final Map<String, String> FIELDS = Map.of(
            NamesSheet.NAME,
            "name",
            NamesSheet.TITLE,
            "title",
            NamesSheet.UNIT,
            "unit",
            "Source",
            "source",
            "Amount",
            "amount",
            "Amount ($)",
            "amount",
            "Starts (hour)",
            "starts",
            "Ends (hour)",
            "ends",
            Schedules.TIME_ZONE,
            "zone",
            Schedules.TOPICS,
            "topics");

    public static List<String> fields(NameKind kind) {
        List<String> own = switch (kind) {
            case SCHEDULE -> List.of("zone", "topics", "like");
            case RATE, SUPPLY, CLASSIFICATION, ZONE -> List.of("schedule", "like");
            case PRICE -> List.of("schedule", "unit", "amount");
            case FEE -> List.of("schedule", "amount");
            case PERIOD -> List.of("schedule", "days", "starts", "ends");
            case RIDER, LINE, REFUSAL -> List.of("schedule");
        };
        return Stream.concat(Stream.of("name", "title", "from", "source"), own.stream())
                .toList();
    }

    /** Those that a new name of the kind could start as a copy of. */
    public static List<Term> models(NameKind kind, Vocabulary vocabulary) {
        return switch (kind) {
            case SCHEDULE -> vocabulary.terms(Schedule.class);
            case RATE -> vocabulary.terms(Rate.class);
            // The rules themselves know a RES, so no copy would act as one.
            case SUPPLY ->
                vocabulary.terms(Supply.class).stream()
                        .filter(supply -> supply != Supply.RES)
                        .toList();
            case CLASSIFICATION -> vocabulary.terms(Classification.class);
            case ZONE -> vocabulary.terms(RateZone.class);
            default -> List.of();
        };
    }

    /** Throws {@link TariffException}, naming the field. */
    public Tables declareIn(Tables tables, NameKind kind) {
        String schedules = kind == NameKind.SCHEDULE
                ? ""
                : TariffException.required(schedule, "schedule").label();
        Additions rows = new Additions(tables);
        rows.add(rows.row(Tables.NAMES, schedules, from, "{Name} stands for {Title}.", source)
                .with(NamesSheet.KIND, kind.label())
                .with(NamesSheet.NAME, name)
                .with(NamesSheet.TITLE, title)
                .with(NamesSheet.UNIT, unit == null ? "" : unit.label()));
        Name declared = rows.requireSound(FIELDS).vocabulary().declarations().stream()
                .filter(one -> tables.get(Tables.NAMES).row(one.row()).isEmpty())
                .findFirst()
                .orElseThrow()
                .name();
        addValue(rows, declared, schedules);
        rows.requireSound(FIELDS);
        if (like != null) {
            Name model = (Name) Terms.find(models(kind, tables.vocabulary()), like)
                    .orElseThrow(() ->
                            TariffException.invalid("like", Words.quoted(like) + " is not a " + kind.noun() + "."));
            if (declared instanceof ScheduleName copy) {
                Copies.ofSchedule(rows, (ScheduleName) model, copy, from, source);
            } else {
                Copies.ofName(rows, model, declared, requireNonNull(schedule), from);
            }
        }
        return rows.tables();
    }

    /** The row that says what the name is worth, for the kinds that have one. */
    private void addValue(Additions rows, Name declared, String schedules) {
        switch (NameKind.of(declared)) {
            case PRICE ->
                rows.add(rows.row(
                                "Prices",
                                schedules,
                                from,
                                title + " is " + amountIn(((PriceName) declared).unit()) + ".",
                                source)
                        .with("Price", declared.label())
                        .with(
                                "Amount",
                                bare(TariffException.required(amount, "amount"), ((PriceName) declared).unit())));
            case FEE ->
                rows.add(rows.row("Fees", schedules, from, title + " is ${Amount}.", source)
                        .with("Fee", declared.label())
                        .with("Amount", TariffException.required(amount, "amount")));
            case PERIOD ->
                rows.add(rows.row(
                                Tables.PERIODS,
                                schedules,
                                from,
                                title + ": {Starts}:00 to {Ends}:00"
                                        + (days == null ? ", every day." : " on a {Days}."),
                                source)
                        .with("Period", declared.label())
                        .with("Days", days == null ? "" : String.join(", ", Terms.labels(days)))
                        .with("Starts", TariffException.required(starts, "starts"))
                        .with("Ends", TariffException.required(ends, "ends")));
            case SCHEDULE ->
                rows.add(rows.row(Tables.SCHEDULES, declared.label(), from, "{Schedule} begins on {From}.", source)
                        .with("Name", title)
                        .with(Schedules.TIME_ZONE, TariffException.required(zone, "zone"))
                        .with(
                                Schedules.TOPICS,
                                String.join(", ", Terms.labels(TariffException.required(topics, "topics")))));
            default -> {}
        }
    }

    /** The unit's own sign may be typed. Another is left, to be refused. */
    private static String bare(String amount, PriceUnit unit) {
        String sign = unit.symbol().substring(0, 1);
        return "$¢%".contains(sign) ? amount.replace(sign, "") : amount;
    }

    static String amountIn(PriceUnit unit) {
        String symbol = unit.symbol();
        return symbol.startsWith("$")
                ? "${Amount}" + symbol.substring(1)
                : "{Amount}" + (unit == PriceUnit.MULTIPLIER ? "" : symbol);
    }
}
