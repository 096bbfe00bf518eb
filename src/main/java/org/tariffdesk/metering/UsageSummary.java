package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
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
        @Label("Warnings") List<String> warnings)
        implements Answer {
    public static final Question<Asked, UsageSummary> QUESTION =
            new Question<>("usage", "Usage file", Asked.class, UsageSummary.class, List.of(), UsageSummary::answer);

    public record Asked(@Label("Usage file") String file) {}

    private static UsageSummary answer(Inquiry inquiry, Asked asked) {
        UsageFile file = UsageFile.read(inquiry.attachments().find(asked.file(), "file"), "file", inquiry.zone());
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
                List.copyOf(warnings));
    }

    @Override
    public String summary() {
        return "The file holds " + Words.number(kwh) + " kWh over " + Words.count(hours, "hour")
                + (missingHours == 0 ? "." : ", with " + Words.count(missingHours, "hour") + " missing.");
    }
}
