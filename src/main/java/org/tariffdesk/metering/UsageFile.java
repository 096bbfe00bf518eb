package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tariff.TariffException;

/** One flow of electricity, as read from a customer's file. */
public final class UsageFile {
    private final String field;
    private final BigDecimal kwh;
    private final HourlySeries hourly;
    private final HourlySeries peakKw;
    private final HourlySeries peakMinutes;
    private final List<Readings.Lump> lumps;
    private final List<FileWarning> warnings;

    private final @Nullable UsageFile exported;
    private final String read;
    private final int estimated;

    UsageFile(
            String field,
            Readings.Summed summed,
            @Nullable UsageFile exported,
            String read,
            List<FileWarning> warnings) {
        this.field = field;
        this.exported = exported;
        this.read = read;
        this.warnings = warnings;
        kwh = summed.kwh();
        hourly = summed.hourly();
        peakKw = summed.peaks().kw(hourly.span());
        peakMinutes = summed.peaks().minutes(hourly.span());
        lumps = summed.lumps();
        estimated = summed.estimated();
    }

    /** The energy delivered, with nothing settled by the user. */
    public static UsageFile read(List<Attachments.Source> sources, String field, ZoneId zone) {
        return read(sources, field, zone, Flow.DELIVERED, ReadAs.FOUND);
    }

    /** {@code field} is the request field that named the files, for errors. Times that name no zone are in {@code zone}. */
    public static UsageFile read(List<Attachments.Source> sources, String field, ZoneId zone, Flow wanted, ReadAs as) {
        Channels channels = new Channels(field, wanted, as, zone);
        return channels.file(DataFiles.read(
                sources,
                field,
                "Usage may be Green Button XML, or a table with columns for a time and for kWh.",
                (name, content) -> content instanceof FileContent.Xml xml
                        ? GreenButton.read(name, xml.text(), channels)
                        : content instanceof FileContent.Rows rows && UsageTable.read(name, rows.lines(), channels)));
    }

    /** How it was read, in one sentence. */
    public String read() {
        return read;
    }

    /** The energy sent back, if the file has any beside what was delivered. */
    public Optional<UsageFile> exported() {
        return Optional.ofNullable(exported);
    }

    /** How many readings the file marks as estimated. */
    public int estimated() {
        return estimated;
    }

    /** Everything in the file, incomplete hours included. */
    public BigDecimal kwh() {
        return kwh;
    }

    /** Spans the whole file. An hour with an interval missing is missing. */
    public HourlySeries hourly() {
        return hourly;
    }

    public List<FileWarning> warnings() {
        return warnings;
    }

    /** The hours that no reading covers. */
    public List<Hours> gaps() {
        Set<Integer> lumped = new HashSet<>();
        lumps.forEach(lump -> IntStream.range(Hours.holding(lump.start()), Hours.holding(lump.end()))
                .forEach(lumped::add));
        return HourlySeries.of(
                        hourly.span(), hour -> hourly.has(hour) || lumped.contains(hour) ? BigDecimal.ZERO : null)
                .gaps(hourly.span());
    }

    /** The period's hours or, from a file of daily or monthly readings that fit the period exactly, its total. */
    public Usage usage(ServicePeriod period) {
        Hours hours = period.hours(hourly.span().zone());
        long from = (long) hours.first() * Hours.SECONDS;
        long until = (long) hours.end() * Hours.SECONDS;
        List<Readings.Lump> within = lumps.stream()
                .filter(lump -> lump.start() >= from && lump.end() <= until)
                .sorted(Comparator.comparingLong(Readings.Lump::start))
                .toList();
        long reached = from;
        for (Readings.Lump lump : within) {
            reached = lump.start() <= reached ? Math.max(reached, lump.end()) : reached;
        }
        if (reached == until && hours.stream().noneMatch(hourly::has)) {
            return new Usage.Total(within.stream().map(Readings.Lump::kwh).reduce(BigDecimal.ZERO, BigDecimal::add));
        } else if (!within.isEmpty()) {
            throw TariffException.missing(
                    field,
                    "The file has readings longer than an hour, and from "
                            + Hours.words(Hours.at(reached == until ? from : reached, hours.zone()))
                            + " they do not fit the period.");
        }
        hourly.require(hours, field, "usage");
        IntSummaryStatistics minutes = hours.stream()
                .filter(peakMinutes::has)
                .map(hour -> peakMinutes.at(hour).intValue())
                .summaryStatistics();
        return minutes.getCount() < hours.count()
                ? new Usage.Hourly(hourly)
                : new Usage.Hourly(hourly, new Peaks(peakKw, minutes.getMin(), minutes.getMax()));
    }

    /** The first day that the file spans in full. */
    public LocalDate firstDay() {
        return hourly.span().clock(hourly.span().first() - 1).toLocalDate().plusDays(1);
    }

    /** The day after the last that it spans in full. Throws if it has no whole day. */
    public LocalDate endDay() {
        LocalDate until = hourly.span().clock(hourly.span().end()).toLocalDate();
        if (!until.isAfter(firstDay())) {
            throw TariffException.missing(field, "The file has no whole day. It runs from " + hourly.span() + ".");
        }
        return until;
    }

    /** The last calendar month that the file spans in full or, if there is none, its whole days. */
    public ServicePeriod latestPeriod() {
        LocalDate from = firstDay();
        LocalDate until = endDay();
        ServicePeriod month = ServicePeriod.of(YearMonth.from(until).minusMonths(1));
        return month.from().isBefore(from) ? new ServicePeriod(from, until) : month;
    }
}
