package org.tariffdesk.metering;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;

/** What a usage file holds. */
public record UsageSummary(
        @Label("Delivered (kWh)") BigDecimal kwh,

        @Label(value = "First hour begins", hint = "The schedule's local time, with its offset.")
        String from,

        @Label("Last hour ends") String until,
        @Label("Hours spanned") int hours,
        @Label("Hours missing") int missingHours,
        @Label("Warnings") List<String> warnings,
        @Label("How it was read") String read,
        @Label("Exported (kWh)") BigDecimal exportedKwh,
        @Label("Estimated readings") int estimatedReadings)
        implements Answer {
    public static final Question<Asked, UsageSummary> QUESTION =
            new Question<>("usage", "Usage file", Asked.class, UsageSummary.class, List.of(), UsageSummary::answer);

    public record Asked(
            @Label("Usage file") String file,
            @Label("How to read it") @Nullable ReadAs readAs) {}

    private static UsageSummary answer(Inquiry inquiry, Asked asked) {
        UsageFile file = UsageFile.read(
                inquiry.attachments().find(asked.file(), "file"),
                "file",
                inquiry.zone(),
                Flow.DELIVERED,
                requireNonNullElse(asked.readAs(), ReadAs.FOUND));
        Hours span = file.hourly().span();
        List<Hours> gaps = file.gaps();
        List<String> warnings =
                new ArrayList<>(file.warnings().stream().map(FileWarning::text).toList());
        if (!gaps.isEmpty()) {
            warnings.add("Usage is missing or incomplete for " + Hours.words(gaps) + ".");
        }
        return new UsageSummary(
                Decimals.plain(file.kwh()),
                span.clock(span.first()).toOffsetDateTime().toString(),
                span.clock(span.end()).toOffsetDateTime().toString(),
                span.count(),
                gaps.stream().mapToInt(Hours::count).sum(),
                List.copyOf(warnings),
                file.read(),
                Decimals.plain(file.exported().map(UsageFile::kwh).orElse(BigDecimal.ZERO)),
                file.estimated());
    }

    @Override
    public String summary() {
        return read
                + (missingHours == 0
                        ? ""
                        : " " + Words.count(missingHours, "hour") + (missingHours == 1 ? " is" : " are") + " missing.");
    }
}
