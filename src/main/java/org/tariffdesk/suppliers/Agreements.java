package org.tariffdesk.suppliers;

import java.time.LocalDate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.SingleBill;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.retail.UcbAgreement;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Mistake;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;

/** A RES's agreements for single billing, UCB/POR and POU (Supplier Terms §7). */
@Service
public class Agreements {
    public record Single(
            @Label("Acts as") SingleBill.Capacity actsAs,
            @Label("Single billing signed on") LocalDate signedOn) {}

    public record Ucb(
            @Label("UCB/POR signed on") LocalDate signedOn,

            @Label(value = "All residential customers are in", hint = "Otherwise all are out.")
            boolean homesAllIn) {}

    public record Pou(@Label("POU signed on") LocalDate signedOn) {}

    private final JdbcClient jdbc;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final AuditTrail audit;
    private final Notices notices;

    Agreements(JdbcClient jdbc, Suppliers suppliers, Inquiries inquiries, AuditTrail audit, Notices notices) {
        this.notices = notices;
        this.jdbc = jdbc;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    @Transactional
    public void sign(String actor, String duns, Single agreement) {
        record(
                actor,
                signing(duns, agreement.signedOn()),
                "Single billing as " + Words.uncapitalized(agreement.actsAs().label()),
                "single_billing = ?, single_signed_on = ?, single_ended_on = null",
                agreement.actsAs().name(),
                agreement.signedOn());
    }

    @Transactional
    public void endSingleBilling(String actor, String duns) {
        Supplier supplier = suppliers.lock(duns);
        if (supplier.singleSignedOn() == null || supplier.singleEndedOn() != null) {
            throw new Refused("There is no single billing agreement to end.");
        }
        record(actor, supplier, "Single billing ended", "single_ended_on = ?", inquiries.today());
        notices.write(Notice.of(
                duns,
                inquiries.today(),
                Notice.Kind.STANDING,
                "",
                inquiries.today(),
                "Your single billing agreement ends on " + Words.date(inquiries.today()) + "."));
    }

    @Transactional
    public void sign(String actor, String duns, Ucb agreement) {
        Supplier supplier = signing(duns, agreement.signedOn());
        UcbAgreement earlier = supplier.ucb(inquiries.now());
        if (earlier != null
                && (earlier.maySignAgainOn() == null || agreement.signedOn().isBefore(earlier.maySignAgainOn()))) {
            throw new Refused("signedOn", earlier.summary());
        }
        record(
                actor,
                supplier,
                "UCB/POR signed on " + Words.date(agreement.signedOn()) + ", homes all "
                        + (agreement.homesAllIn() ? "in" : "out"),
                "ucb_signed_on = ?, homes_all_in = ?, ucb_cancelled_on = null",
                agreement.signedOn(),
                agreement.homesAllIn());
    }

    @Transactional
    public void cancelUcb(String actor, String duns) {
        Supplier supplier = suppliers.lock(duns);
        if (supplier.ucbSignedOn() == null || supplier.ucbCancelledOn() != null) {
            throw new Refused("There is no UCB/POR agreement to cancel.");
        }
        record(actor, supplier, "Notice to cancel UCB/POR", "ucb_cancelled_on = ?", inquiries.today());
    }

    @Transactional
    public void sign(String actor, String duns, Pou agreement) {
        record(
                actor,
                signing(duns, agreement.signedOn()),
                "POU signed on " + Words.date(agreement.signedOn()),
                "pou_signed_on = ?",
                agreement.signedOn());
    }

    private Supplier signing(String duns, LocalDate day) {
        Supplier supplier = suppliers.lock(duns);
        if (supplier.kind() != SupplierKind.RES) {
            throw new Refused("Only a RES has billing agreements.");
        } else if (day.isAfter(inquiries.today())) {
            throw new Refused("signedOn", "Record an agreement once it has been signed.");
        }
        return supplier;
    }

    private void record(String actor, Supplier supplier, String words, String assignments, Object... values) {
        jdbc.sql("update supplier set " + assignments + " where duns = ?")
                .params(values)
                .param(supplier.duns())
                .update();
        audit.record(actor, AuditTrail.Event.SUPPLIER_CHANGED, supplier.subject(), words);
    }

    /** Takes back a notice to cancel that was recorded by mistake, before the agreement has ended. */
    @Transactional
    public void keepUcb(String actor, String duns, Mistake mistake) {
        Supplier supplier = suppliers.lock(duns);
        LocalDate ends = supplier.agreementEndsOn(BillingMethod.UCB_POR, inquiries.now());
        if (ends == null || !inquiries.today().isBefore(ends)) {
            throw new Refused("There is no notice to cancel UCB/POR that is still running.");
        }
        record(
                actor,
                supplier,
                "Notice to cancel UCB/POR of " + Words.of(supplier.ucbCancelledOn()) + " reversed: " + mistake.reason(),
                "ucb_cancelled_on = null");
        notices.write(Notice.of(
                duns,
                inquiries.today(),
                Notice.Kind.STANDING,
                "",
                ends,
                "Your UCB/POR agreement does not end on " + Words.date(ends) + " after all."));
    }
}
