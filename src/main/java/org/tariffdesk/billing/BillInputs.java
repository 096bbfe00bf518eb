package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.metering.FileWarning;
import org.tariffdesk.metering.Flow;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LoadShape;
import org.tariffdesk.metering.LossData;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ReadAs;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.metering.UsageFile;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A bill request with its files read, and its span cut into billing periods. */
final class BillInputs {
    private static final int MOST_PERIODS = 120;
    private static final String READS = "To cut the span at meter reads, give their dates or the bill group.";
    private static final String BY_MONTH =
            "The span is cut by calendar month, so a part month has a bill of its own. " + READS;

    private final Inquiry inquiry;
    private final BillRequest asked;
    private final ZoneId zone;
    private final List<FileWarning> warnings = new ArrayList<>();
    private final List<String> read = new ArrayList<>();
    private final List<ServicePeriod> periods;
    private final Hours hours;
    private final List<Metered> metered;
    private final Market market;

    /** Unless {@code cut}, a span that can be one period is one. */
    BillInputs(Inquiry inquiry, BillRequest asked, boolean cut) {
        this(inquiry, asked, cut, inquiry.zone());
    }

    /** For a tariff that the request gives, which has a clock of its own and is billed whatever its dates. */
    BillInputs(Inquiry inquiry, BillRequest asked, ZoneId zone) {
        this(inquiry, asked, true, zone);
    }

    private BillInputs(Inquiry inquiry, BillRequest asked, boolean cut, ZoneId zone) {
        this.inquiry = inquiry;
        this.asked = asked;
        this.zone = zone;
        UsageFile file = file(asked.usage(), "usage", Flow.DELIVERED);
        LocalDate from;
        LocalDate until;
        if (file != null && asked.from() == null && asked.until() == null) {
            from = cut ? file.firstDay() : file.latestPeriod().from();
            until = cut ? file.endDay() : file.latestPeriod().until();
        } else {
            from = TariffException.required(asked.from(), "from");
            until = TariffException.required(asked.until(), "until");
        }
        periods = cut || isSeveral(new ServicePeriod(from, until))
                ? cut(from, until)
                : List.of(new ServicePeriod(from, until));
        hours = Hours.between(from, until, zone);
        if (asked.tariff() == null) {
            inquiry.on(from).requireInForce("from");
        }
        List<Usage> delivered = usage(asked.usage(), file, "usage");
        for (int i = 0; i < periods.size() && asked.tariff() == null; i++) {
            ServicePeriod period = periods.get(i);
            LikelyUsage.doubt(inquiry, period, delivered.get(i), asked.usage(), file == null ? "" : file.read())
                    .ifPresent(doubt -> warnings.add(new FileWarning(period.from(), doubt)));
        }
        List<Usage> exported = exported(file == null ? null : file.exported().orElse(null));
        HourlySeries generated = generated(asked.generated());
        metered = IntStream.range(0, periods.size())
                .mapToObj(i -> new Metered(
                        delivered.get(i),
                        asked.plcKw(),
                        generated,
                        exported == null || isNone(exported.get(i), periods.get(i)) ? null : exported.get(i),
                        Carried.NOTHING))
                .toList();
        market = new Market(
                prices(asked.prices()),
                losses(asked.losses()),
                asked.profile() == null
                        ? null
                        : LoadShape.read(find(asked.profile().file(), "profile.file"), "profile.file"));
        if (!market.prices().read().isEmpty()) {
            read.add(market.prices().read());
        }
        warnings.addAll(market.prices().warnings());
        warnings.addAll(market.losses().warnings());
    }

    List<ServicePeriod> periods() {
        return periods;
    }

    /** One for each period, with nothing yet carried. */
    List<Metered> metered() {
        return metered;
    }

    Market market() {
        return market;
    }

    /** What the request says that earlier bills left. */
    Carried opening() {
        return new Carried(
                requireNonNullElse(asked.earlierPeaksKw(), List.<BigDecimal>of()).stream()
                        .<Carried.Earlier>map(Carried.Peak::new)
                        .toList(),
                requireNonNullElse(asked.openingCredit(), Money.ZERO));
    }

    List<String> spanWarnings() {
        boolean shared = periods.size() > 1
                && (asked.usage().kwh() != null
                        || (asked.exported() != null && asked.exported().kwh() != null));
        boolean partMonths = periods.size() > 1
                && !hasReads()
                && (periods.get(0).from().getDayOfMonth() > 1
                        || periods.get(periods.size() - 1).until().getDayOfMonth() > 1);
        return Stream.of(
                        shared ? "One total was shared among the periods by their days." : "",
                        partMonths ? BY_MONTH : "")
                .filter(warning -> !warning.isEmpty())
                .toList();
    }

    /** The bill, with how its files were read and what is doubtful in them. */
    Bill told(Bill bill) {
        return bill.with(warnings(bill.period()), read);
    }

    List<String> warnings(ServicePeriod period) {
        return warnings.stream()
                .filter(warning -> warning.concerns(period))
                .map(FileWarning::text)
                .distinct()
                .toList();
    }

    /** A switch at a scheduled read ends a period, and is not off cycle. */
    private boolean isSeveral(ServicePeriod span) {
        LocalDate switched = asked.switchedOn();
        return !span.until().isBefore(span.from().plusMonths(2))
                || (switched != null
                        && hasReads()
                        && new MeterReads(inquiry.apart())
                                .between(span.from().plusDays(1), span.until())
                                .contains(switched));
    }

    private boolean hasReads() {
        return inquiry.account().readDates() != null || inquiry.account().billGroup() != null;
    }

    /** At the account's meter reads if they are known, and otherwise by calendar month. */
    private List<ServicePeriod> cut(LocalDate from, LocalDate until) {
        Account account = inquiry.account();
        List<LocalDate> days = new ArrayList<>(List.of(from));
        if (hasReads()) {
            MeterReads reads = new MeterReads(inquiry.apart());
            days.addAll(reads.between(from.plusDays(1), until));
            if (account.readDates() == null) {
                // A calendar that ends too soon would leave one long last period.
                reads.onOrAfter(until.minusDays(1));
            }
        } else {
            Stream.iterate(from.withDayOfMonth(1).plusMonths(1), until::isAfter, day -> day.plusMonths(1))
                    .forEach(days::add);
        }
        if (days.size() > MOST_PERIODS) {
            throw TariffException.invalid(
                    "until", "The span has more than the limit of " + MOST_PERIODS + " billing periods.");
        }
        days.add(until);
        return IntStream.range(1, days.size())
                .mapToObj(i -> new ServicePeriod(days.get(i - 1), days.get(i)))
                .toList();
    }

    private @Nullable UsageFile file(BillRequest.UsageInput given, String field, Flow flow) {
        requireOne(
                field,
                "kwh, hourlyKwh, periodKwh or file",
                given.kwh(),
                given.hourlyKwh(),
                given.periodKwh(),
                given.file());
        requireFile(field, given.file(), given.readAs());
        return given.file() == null ? null : usageFile(given.file(), field + ".file", flow, given.readAs());
    }

    /** What the request gives, or else what the usage file has beside its deliveries. */
    private @Nullable List<Usage> exported(@Nullable UsageFile beside) {
        BillRequest.UsageInput sent = asked.exported();
        if (sent == null) {
            return beside == null ? null : periods.stream().map(beside::usage).toList();
        } else if (beside != null && !Objects.equals(sent.file(), asked.usage().file())) {
            warnings.add(new FileWarning(
                    null, "The exports that were given are billed in place of those in the usage file."));
        }
        return usage(sent, file(sent, "exported", Flow.EXPORTED), "exported");
    }

    /** A usage file's exports may all be in other periods. */
    private boolean isNone(Usage exported, ServicePeriod period) {
        return asked.exported() == null
                && (exported instanceof Usage.Hourly hourly
                                        ? hourly.kwh().sum(period.hours(zone))
                                        : ((Usage.Total) exported).kwh())
                                .signum()
                        == 0;
    }

    private List<Usage> usage(BillRequest.UsageInput given, @Nullable UsageFile file, String field) {
        if (file != null) {
            return periods.stream().map(file::usage).toList();
        } else if (given.hourlyKwh() != null) {
            return Collections.nCopies(
                    periods.size(), new Usage.Hourly(series(given.hourlyKwh(), field + ".hourlyKwh")));
        }
        List<BigDecimal> totals = given.periodKwh() != null ? given.periodKwh() : byDays(requireNonNull(given.kwh()));
        if (totals.size() != periods.size()) {
            throw TariffException.invalid(
                    field + ".periodKwh",
                    "It has " + Words.count(totals.size(), "figure") + " for "
                            + Words.count(periods.size(), "billing period") + ": "
                            + Words.and(periods.stream()
                                    .limit(3)
                                    .map(ServicePeriod::toString)
                                    .toList()) + (periods.size() > 3 ? " come first." : ".")
                            + (hasReads() ? "" : " " + READS));
        }
        return totals.stream().<Usage>map(Usage.Total::new).toList();
    }

    /** Each period's end is rounded, not each period, so that the shares add up to the total. */
    private List<BigDecimal> byDays(BigDecimal kwh) {
        BigDecimal all = BigDecimal.valueOf(
                periods.stream().mapToInt(ServicePeriod::days).sum());
        List<BigDecimal> shares = new ArrayList<>();
        BigDecimal given = BigDecimal.ZERO;
        long days = 0;
        for (ServicePeriod period : periods.subList(0, periods.size() - 1)) {
            days += period.days();
            BigDecimal soFar = kwh.multiply(BigDecimal.valueOf(days))
                    .divide(all, Load.KWH_PLACES, Money.ROUNDING)
                    .min(kwh);
            shares.add(soFar.subtract(given));
            given = soFar;
        }
        shares.add(kwh.subtract(given));
        return shares;
    }

    private @Nullable HourlySeries generated(BillRequest.@Nullable Generated given) {
        if (given == null) {
            return null;
        }
        requireOne("generated", "hourlyKwh or file", given.hourlyKwh(), given.file());
        requireFile("generated", given.file(), given.readAs());
        return given.file() != null
                ? usageFile(given.file(), "generated.file", Flow.GENERATED, given.readAs())
                        .hourly()
                : series(requireNonNull(given.hourlyKwh()), "generated.hourlyKwh");
    }

    private MarketPrices prices(BillRequest.@Nullable PriceInput given) {
        if (given == null || (given.dollarsPerMwh() == null && given.file() == null)) {
            return MarketPrices.NONE;
        }
        requireOne("prices", "dollarsPerMwh or file", given.dollarsPerMwh(), given.file());
        requireFile("prices", given.file(), given.readAs());
        return given.file() != null
                ? MarketPrices.read(
                        find(given.file(), "prices.file"),
                        given.node(),
                        "prices",
                        hours.zone(),
                        requireNonNullElse(given.readAs(), ReadAs.FOUND))
                : MarketPrices.of(series(requireNonNull(given.dollarsPerMwh()), "prices.dollarsPerMwh"));
    }

    private LossData losses(BillRequest.@Nullable LossFigures given) {
        if (given == null) {
            return LossData.NONE;
        }
        requireOne(
                "losses", "multipliers, systemLoadMw or file", given.multipliers(), given.systemLoadMw(), given.file());
        if (given.file() != null) {
            return LossData.read(find(given.file(), "losses.file"), "losses.file", hours.zone());
        }
        Map<LossData.Figure, HourlySeries> figures = new EnumMap<>(LossData.Figure.class);
        given.hourly().forEach((figure, hourly) -> figures.put(figure, series(hourly, "losses")));
        return new LossData(figures, List.of());
    }

    /** Too few figures leave a gap, which is named when a charge needs it. */
    private HourlySeries series(List<BigDecimal> figures, String field) {
        if (figures.size() > hours.count()) {
            throw TariffException.invalid(
                    field,
                    "It has " + Words.count(figures.size(), "figure") + ", and the period has "
                            + Words.count(hours.count(), "hour") + ".");
        }
        return HourlySeries.of(hours.first(), figures);
    }

    private static void requireFile(String field, @Nullable String file, @Nullable ReadAs readAs) {
        if (file == null && readAs != null) {
            throw TariffException.invalid(field + ".readAs", "This says how to read a file, and none is given.");
        }
    }

    private UsageFile usageFile(String name, String field, Flow flow, @Nullable ReadAs as) {
        UsageFile file = UsageFile.read(find(name, field), field, zone, flow, requireNonNullElse(as, ReadAs.FOUND));
        read.add(file.read());
        warnings.addAll(file.warnings());
        return file;
    }

    private List<Attachments.Source> find(String name, String field) {
        return inquiry.attachments().find(name, field);
    }

    private static void requireOne(String field, String names, @Nullable Object... choices) {
        if (Stream.of(choices).filter(Objects::nonNull).count() != 1) {
            throw TariffException.invalid(field, "Give exactly one of " + names + ".");
        }
    }
}
