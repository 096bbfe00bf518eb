package org.tariffdesk.switching;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.FeeName;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;

/** What {@code notice.drl}, {@code dasr.drl} and their tables work with. */
public final class NoticeFacts {
    private NoticeFacts() {}

    public enum DasrTiming implements Term {
        READ_ON_OR_AFTER_THE_DATE,
        READ_AFTER_THE_DATE,
        THE_DATE_ITSELF
    }

    /** Asks for the first day that an enrollment or a drop given today could take effect. */
    public record NoticeNeeded(Occasion at, DasrAction action) {}

    public record Size(Occasion at, RateName rate, boolean usageKnown, BigDecimal annualKwh) implements Case {
        public static Size of(Occasion at, Account account) {
            if (account.rateName() == null) {
                throw TariffException.invalid(
                        "massMarket", "Say whether the account is Mass Market, or give its rate.");
            }
            BigDecimal kwh = account.annualKwh();
            return new Size(at, account.rateName(), kwh != null, requireNonNullElse(kwh, BigDecimal.ZERO));
        }
    }

    public record SizeRule(boolean massMarket, Reason reason) {}

    public record Market(boolean mass) {}

    public record Notice(Occasion at, DasrAction action, boolean massMarket) implements Case {}

    public record NoticePeriod(int days, @Nullable Integer rescissionDays, int businessDaysAfter, Reason reason) {}

    public record Earliest(LocalDate day) {
        public LocalDate orLater(@Nullable LocalDate requested) {
            return requested != null && requested.isAfter(day) ? requested : day;
        }
    }

    public record CustomerRescission(LocalDate by) {}

    public record SupplierRescission(LocalDate by) {}

    public record Submission(Occasion at, DasrAction action, boolean offCycle, boolean dated, boolean pending)
            implements Case {}

    public record Rejected(RefusalName rejection, Reason reason) {}

    public record Horizon(int days, Reason reason) {}

    public record Scheduling(Occasion at, DasrAction action, boolean offCycle, boolean massMarket, boolean companyMeter)
            implements Case {}

    public record TimingRule(DasrTiming timing, @Nullable FeeName fee, Reason reason) {}

    public record Scheduled(Occasion at, DasrAction action, boolean massMarket, boolean onCycle, LocalDate day)
            implements Case {}

    public record RescissionRule(int supplierDays, @Nullable Integer customerDays, Reason reason) {}

    public record WindowRule(int businessDays, int daysBeforeRead, Reason reason) {}
}
