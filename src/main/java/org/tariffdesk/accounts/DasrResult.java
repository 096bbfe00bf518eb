package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Words;

/** A DASR with its answer, as it is kept and as its sender sees it. */
public record DasrResult(
        @Label("Number") long id,
        @Label("Received on") LocalDate receivedOn,
        @Label("Supplier") @Nullable String supplier,
        @Label("Reference") String reference,
        @Label("Action") @Nullable RequestKind action,
        @Label("Account") String account,
        @Label("Accepted") boolean accepted,
        @Label("Effective on") @Nullable LocalDate effectiveOn,
        @Label("May be rescinded by") @Nullable LocalDate rescindBy,
        @Label("Rejections") @Among(Rejection.class) List<RefusalName> rejections,
        @Label("Answer") String summary,
        List<Reason> because,
        String rulebook,

        @Label(value = "Status", hint = "Of the change that it asked for, as that stands today.")
        SupplyChange.@Nullable Status status) {

    /** With what has become of its changes since it was answered. */
    DasrResult following(List<SupplyChange> changes) {
        SupplyChange last =
                changes.stream().filter(SupplyChange::stands).findFirst().orElse(changes.get(changes.size() - 1));
        String day = Words.date(last.effectiveOn());
        // A reversal's reason is staff's own, and may name another supplier.
        String now = !last.stands()
                ? last.status().label() + " on " + Words.of(last.closedOn()) + ". "
                        + (last.status() == SupplyChange.Status.REVERSED
                                ? "The Company found it to be a mistake."
                                : requireNonNullElse(last.closedWhy(), ""))
                        + " It had been accepted for " + day + "."
                : "Accepted. It " + (last.pending() || !last.effectiveOn().isAfter(receivedOn) ? "takes" : "took")
                        + " effect on " + day
                        + (last.points().equals(changes.get(0).points())
                                        || changes.get(0).stands()
                                ? ""
                                : ", for service point " + Words.and(last.points()) + " only")
                        + ".";
        return new DasrResult(
                id,
                receivedOn,
                supplier,
                reference,
                action,
                account,
                accepted,
                last.effectiveOn(),
                rescindBy,
                rejections,
                now.replace("  ", " "),
                because,
                rulebook,
                last.status());
    }
}
