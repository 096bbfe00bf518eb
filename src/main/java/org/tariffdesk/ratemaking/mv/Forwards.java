package org.tariffdesk.ratemaking.mv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** The twelve peak and off-peak forward prices that a translation uses, from daily market reports (Rider MV §7.C). */
public record Forwards(
        @Label("Period starts") LocalDate periodStart,
        @Label("Peak forwards ($/MWh)") List<BigDecimal> peakForwards,
        @Label("Off-peak forwards ($/MWh)") List<BigDecimal> offPeakForwards)
        implements Answer {
    public static final Calculation<Asked, Forwards> CALCULATION = new Calculation<>(
            "forwards",
            "Forward prices",
            "Daily market reports, averaged into monthly forwards, with the tariff's fallbacks.",
            "",
            Asked.class,
            Forwards.class,
            Forwards::work);

    private static final int MOST = 20_000;

    public record Asked(
            @Label("Period starts") LocalDate periodStart,
            @Label("Earliest auction date") LocalDate auctionOn,

            @Label(value = "Window ends", hint = "The latest day allowed, if not given.") @Nullable
            LocalDate windowEnds,

            @Label(value = "Quotes", hint = "From end-of-day reports, one for each source.")
            List<Quote> quotes,

            @Label(value = "Past market prices", hint = "For months with no off-peak quote.") @Nullable
            List<PastMonth> history) {}

    public record Quote(
            @Label("Traded on") LocalDate tradedOn,
            @Label("Source") @Nullable String source,

            @Label(value = "First month", hint = "Any day in it.")
            LocalDate delivery,

            @Label("Months covered") @Within(min = 1, max = 120)
            int months,

            @Label("Peak ($/MWh)") @Nullable Figure peak,
            @Label("Off-peak ($/MWh)") @Nullable Figure offPeak,

            @Label(value = "Into Cinergy", hint = "Not the Central Illinois Hub.")
            boolean cinergy) {
        boolean covers(YearMonth month) {
            long into = ChronoUnit.MONTHS.between(YearMonth.from(delivery), month);
            return into >= 0 && into < months;
        }
    }

    public record PastMonth(
            @Label(value = "Month", hint = "Any day in it.") LocalDate month,
            @Label("Peak LMP ($/MWh)") Figure peak,
            @Label("Off-peak LMP ($/MWh)") Figure offPeak) {}

    private record Found(
            Figure price,
            String how,
            Formula formula,
            @Nullable Integer days) {}

    private static Forwards work(Worksheet sheet, Asked asked) {
        sheet.begin(Formula.FORWARDS, asked.periodStart(), "periodStart");
        Require.some(asked.quotes(), MOST, "quotes");
        SupplyPeriod period = SupplyPeriod.starting(sheet);
        List<Quote> quotes = inWindow(sheet, asked);
        List<PastMonth> history = history(sheet, asked);
        Map<String, Found> found = new LinkedHashMap<>();
        Worksheet.Section part = sheet.section("Prices by month", "Days quoted", "Price ($/MWh)");
        Map<Month, List<Figure>> peaks = new EnumMap<>(Month.class);
        Map<Month, List<Figure>> offPeaks = new EnumMap<>(Month.class);
        for (YearMonth month : SupplyPeriod.months(period.start(), period.months())) {
            Found peak = average(quotes, month, Quote::peak).orElseGet(() -> comparable(quotes, month));
            Found offPeak = average(quotes, month, Quote::offPeak)
                    .orElseGet(() -> byRatio(sheet, history, asked, month, peak.price()));
            found.put(words(month) + " peak", peak);
            found.put(words(month) + " off-peak", offPeak);
            part.line(words(month) + " peak", peak.how(), peak.formula(), peak.days(), peak.price())
                    .line(
                            words(month) + " off-peak",
                            offPeak.how(),
                            offPeak.formula(),
                            offPeak.days(),
                            offPeak.price());
            peaks.computeIfAbsent(month.getMonth(), unused -> new ArrayList<>()).add(peak.price());
            offPeaks.computeIfAbsent(month.getMonth(), unused -> new ArrayList<>())
                    .add(offPeak.price());
        }
        Function<Map<Month, List<Figure>>, List<Figure>> twelve = prices -> prices.values().stream()
                .map(each -> sheet.round(Formula.FORWARDS, Figure.mean(each)))
                .toList();
        List<Figure> peak = twelve.apply(peaks);
        List<Figure> offPeak = twelve.apply(offPeaks);
        cautionIfThin(sheet, found);
        MarketCosts.cautionIfInverted(sheet, peak, offPeak);
        Forwards forwards = new Forwards(
                period.start(),
                peak.stream().map(Figure::value).toList(),
                offPeak.stream().map(Figure::value).toList());
        sheet.section("Forwards", MarketCosts.MONTH_TITLES)
                .line("Peak, PE ($/MWh)", "Rounded", Formula.FORWARDS, peak.toArray())
                .line("Off-peak, OE ($/MWh)", "Rounded", Formula.FORWARDS, offPeak.toArray());
        sheet.feeds(Translation.CALCULATION.name(), forwards);
        return forwards;
    }

    /** Only a month that is over before the auction has actual prices. */
    private static List<PastMonth> history(Worksheet sheet, Asked asked) {
        List<PastMonth> given = requireNonNullElse(asked.history(), List.of());
        List<PastMonth> past = given.stream()
                .filter(each -> YearMonth.from(each.month()).isBefore(YearMonth.from(asked.auctionOn())))
                .toList();
        if (past.size() < given.size()) {
            sheet.caution("The history has " + Words.count(given.size() - past.size(), "month")
                    + " that will not be over before the auction on " + Words.date(asked.auctionOn())
                    + ". Only actual prices count ("
                    + sheet.cite(Formula.OFF_PEAK_RATIO).source() + "), so earlier months are used.");
        }
        return past;
    }

    private static void cautionIfThin(Worksheet sheet, Map<String, Found> prices) {
        int window = sheet.count(Parameter.FORWARDS_WINDOW, 1, Byte.MAX_VALUE);
        Map<Integer, List<String>> byDays = new TreeMap<>();
        prices.forEach((name, found) -> {
            if (found.days() != null && found.days() < window) {
                byDays.computeIfAbsent(found.days(), unused -> new ArrayList<>())
                        .add(name);
            }
        });
        byDays.forEach((days, names) -> sheet.caution("Only " + days + " of the window's " + window + " business days "
                + (days == 1 ? "has" : "have") + " a quote for " + names.get(0)
                + (names.size() == 1 ? "" : " and " + Words.count(names.size() - 1, "other price"))
                + ". The tariff takes each day's report ("
                + sheet.cite(Formula.FORWARDS).source() + ")."));
    }

    private static List<Quote> inWindow(Worksheet sheet, Asked asked) {
        BusinessDays days = new BusinessDays(sheet.inquiry());
        LocalDate latest = asked.auctionOn().minusDays(sheet.count(Parameter.FORWARDS_LEAD, 0, Short.MAX_VALUE));
        LocalDate ends = requireNonNullElse(asked.windowEnds(), latest);
        Require.that(!ends.isAfter(latest), "windowEnds", "The window must end by " + Words.date(latest) + ".");
        if (!asked.auctionOn().isBefore(asked.periodStart())) {
            sheet.caution("The auction, on " + Words.date(asked.auctionOn())
                    + ", is not before the period that it buys for. Check both dates.");
        }
        List<LocalDate> window = Stream.iterate(days.before(ends.plusDays(1), 1), day -> days.before(day, 1))
                .limit(sheet.count(Parameter.FORWARDS_WINDOW, 1, Byte.MAX_VALUE))
                .sorted()
                .toList();
        List<Quote> within = asked.quotes().stream()
                .filter(quote -> window.contains(quote.tradedOn()))
                .toList();
        if (within.isEmpty()) {
            throw TariffException.missing(
                    "quotes",
                    "No quote was traded in the window, from " + Words.date(window.get(0)) + " to "
                            + Words.date(window.get(window.size() - 1)) + ".");
        }
        boolean cinergy = within.stream().allMatch(Quote::cinergy);
        List<Quote> used =
                within.stream().filter(quote -> quote.cinergy() == cinergy).toList();
        sheet.section("Window")
                .line("Latest last day", "Earliest auction date − the lead", Formula.FORWARDS, latest)
                .line("First day", "Counted back in business days", Formula.FORWARDS, window.get(0))
                .line("Last day", "A business day", Formula.FORWARDS, window.get(window.size() - 1))
                .line(
                        "Hub",
                        "",
                        cinergy ? Formula.CINERGY_HUB : Formula.FORWARDS,
                        cinergy ? "Into Cinergy" : "Central Illinois")
                .line("Quotes used", "", Formula.FORWARDS, used.size())
                .line(
                        "Quotes left out",
                        "Outside the window, or for the other hub",
                        Formula.FORWARDS,
                        asked.quotes().size() - used.size());
        return used;
    }

    private static Optional<Found> average(
            List<Quote> quotes, YearMonth month, Function<Quote, @Nullable Figure> price) {
        List<Quote> covering = quotes.stream()
                .filter(quote -> quote.covers(month) && price.apply(quote) != null)
                .toList();
        return covering.stream()
                .map(Quote::months)
                .min(Comparator.naturalOrder())
                .map(term -> {
                    Collection<List<Quote>> days = covering.stream()
                            .filter(quote -> quote.months() == term)
                            .collect(Collectors.groupingBy(Quote::tradedOn, TreeMap::new, Collectors.toList()))
                            .values();
                    return new Found(
                            Maths.mean(days, day -> Maths.mean(day, quote -> requireNonNull(price.apply(quote)))),
                            term == 1 ? "Mean of the days" : "Mean of the days, for a " + term + "-month contract",
                            term == 1 ? Formula.FORWARDS : Formula.LONGER_CONTRACT,
                            days.size());
                });
    }

    /** Of two years as near, the earlier is the more recent to the day of trading. */
    private static Found comparable(List<Quote> quotes, YearMonth month) {
        return IntStream.rangeClosed(1, Month.values().length)
                .boxed()
                .flatMap(years -> Stream.of(month.minusYears(years), month.plusYears(years)))
                .flatMap(other -> average(quotes, other, Quote::peak)
                        .map(found -> new Found(
                                found.price(), "That of " + words(other), Formula.COMPARABLE_MONTH, found.days()))
                        .stream())
                .findFirst()
                .orElseThrow(() -> TariffException.missing(
                        "quotes",
                        "No peak quote in the window covers " + words(month) + ", or that month of another year."));
    }

    private static Found byRatio(Worksheet sheet, List<PastMonth> history, Asked asked, YearMonth month, Figure peak) {
        TariffException lacking = TariffException.missing(
                "history",
                words(month) + " has no off-peak quote, so the market prices of an earlier "
                        + Words.month(month.getMonth()) + ", before the auction, are needed.");
        PastMonth past = latest(history, month)
                .or(() -> {
                    sheet.refuseUnlessStored(lacking);
                    return latest(requireNonNullElse(asked.history(), List.of()), month);
                })
                .orElseThrow(() -> lacking);
        return new Found(
                peak.multiply(past.offPeak()).over(past.peak()),
                "Peak × " + Words.number(past.offPeak().value()) + " ÷ "
                        + Words.number(past.peak().value()) + ", from " + words(YearMonth.from(past.month())),
                Formula.OFF_PEAK_RATIO,
                null);
    }

    private static Optional<PastMonth> latest(List<PastMonth> history, YearMonth month) {
        return history.stream()
                .filter(each -> each.month().getMonth() == month.getMonth()
                        && each.month().getYear() < month.getYear()
                        && each.peak().signum() > 0)
                .max(Comparator.comparing(PastMonth::month));
    }

    private static String words(YearMonth month) {
        return Workpaper.Entry.of(month).words();
    }

    @Override
    public String summary() {
        return "Forwards average " + Maths.mean(peakForwards, Figure::of).money() + " a MWh at peak and "
                + Maths.mean(offPeakForwards, Figure::of).money() + " off-peak.";
    }
}
