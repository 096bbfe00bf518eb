package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.population.Member;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.tariff.Account;

/** Gives an account the monthly peaks that the demand tests count. */
final class Demand {
    private final List<Hours> months;

    Demand(Span span, ZoneId zone) {
        months = IntStream.range(0, Span.YEAR)
                .mapToObj(month -> ServicePeriod.of(span.month(month)).hours(zone))
                .toList();
    }

    /** Those that the population gives, or else each month's highest hour. */
    Account of(Member member, List<@Nullable Metered> usage) {
        List<BigDecimal> peaks = member.figures().monthlyPeakKw();
        Metered first = usage.get(0);
        if (peaks == null && first != null && first.usage() instanceof Usage.Hourly hourly) {
            peaks = months.stream()
                    .filter(hourly.kwh()::covers)
                    .map(hourly.kwh()::highest)
                    .toList();
        }
        return peaks == null || peaks.isEmpty()
                ? member.account()
                : member.account().toBuilder()
                        .monthlyPeakKw(peaks)
                        .peakKw(Collections.max(peaks))
                        .build();
    }

    /** The peaks go in order of size, since the rules count the months at a limit and do not ask which they were. */
    static Account alike(Likeness likeness, Account account) {
        Account alike = likeness.of(account);
        List<BigDecimal> peaks = account.monthlyPeakKw();
        return peaks == null
                ? alike
                : alike.toBuilder()
                        .monthlyPeakKw(peaks.stream()
                                .map(peak -> requireNonNull(likeness.figure("kW", peak)))
                                .sorted()
                                .toList())
                        .build();
    }
}
