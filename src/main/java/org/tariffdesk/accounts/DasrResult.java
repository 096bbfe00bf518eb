package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;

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
        String rulebook) {}
