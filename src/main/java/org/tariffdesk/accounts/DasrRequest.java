package org.tariffdesk.accounts;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.retail.DemandResponse;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.tariff.Label;

/** A DASR as it was sent. Anything may be missing, since that is a rejection and not an error. */
public record DasrRequest(
        @Label(value = "Reference", hint = "The supplier's own, different for each request.") @Nullable
        String reference,

        @Label("Action") @Nullable RequestKind action,
        @Label("Supplier") @Nullable String duns,
        @Label("Account") @Nullable String account,

        @Label(value = "Service point", hint = "The whole account if not given.") @Nullable
        String servicePoint,

        @Label(value = "Billing option", hint = "Needed to enroll with a RES.") @Nullable
        BillingMethod billing,

        @Label("Requested date") @Nullable LocalDate requestedDate,
        @Label("CPNode") @Nullable String cpNode,

        @Label(value = "Service", hint = "The supplier's own kind if not given.") @Nullable
        SupplierKind service,

        @Label("Demand-response program") DemandResponse.@Nullable Sponsor program,
        @Label("Off cycle") boolean offCycle,

        @Label(value = "Written notice was given", hint = "Of backdating, or of serving part of the load.")
        boolean writtenNotice,

        @Label(value = "A short-notice exchange was arranged", hint = "Counts only when staff enter the request.")
        boolean arranged,

        @Label(value = "The customer was returned in error", hint = "For the RES that it has just left.")
        boolean returnedInError,

        @Label(value = "Only part of the load", hint = "The Company supplies the rest. It needs written notice.")
        boolean partOfLoad) {

    static final int LONGEST_REFERENCE = 60;

    public DasrRequest(
            @Nullable String reference,
            @Nullable RequestKind action,
            @Nullable String duns,
            @Nullable String account,
            @Nullable String servicePoint,
            @Nullable BillingMethod billing,
            @Nullable LocalDate requestedDate,
            @Nullable String cpNode,
            @Nullable SupplierKind service,
            DemandResponse.@Nullable Sponsor program,
            boolean offCycle,
            boolean writtenNotice,
            boolean arranged) {
        this(
                reference,
                action,
                duns,
                account,
                servicePoint,
                billing,
                requestedDate,
                cpNode,
                service,
                program,
                offCycle,
                writtenNotice,
                arranged,
                false,
                false);
    }

    boolean incomplete(SupplierKind kind) {
        boolean billed =
                action == RequestKind.CHANGE_BILLING || (action == RequestKind.ENROLL && kind == SupplierKind.RES);
        return action == null
                || account == null
                || account.isBlank()
                || reference == null
                || reference.isBlank()
                || reference.length() > LONGEST_REFERENCE
                || (billed && billing == null)
                || (demandResponse() && program == null);
    }

    boolean otherService(SupplierKind kind) {
        boolean supplyOnly = action == RequestKind.CHANGE_BILLING || demandResponse();
        return (service != null && service != kind)
                || (supplyOnly && kind != SupplierKind.RES)
                || (demandResponse() && program == DemandResponse.Sponsor.COMPANY);
    }

    private boolean demandResponse() {
        return action == RequestKind.START_DEMAND_RESPONSE || action == RequestKind.END_DEMAND_RESPONSE;
    }
}
