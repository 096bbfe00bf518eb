package org.tariffdesk.engine;

import java.util.List;
import java.util.Optional;
import org.tariffdesk.procurement.Auction;
import org.tariffdesk.procurement.SupplierCredit;
import org.tariffdesk.procurement.SupplierDefault;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.deadlines.FilingCalendar;
import org.tariffdesk.ratemaking.deadlines.LateFiling;
import org.tariffdesk.ratemaking.factors.Adjustment;
import org.tariffdesk.ratemaking.factors.CapacityReimbursement;
import org.tariffdesk.ratemaking.factors.Ledger;
import org.tariffdesk.ratemaking.factors.ProcurementShare;
import org.tariffdesk.ratemaking.mv.Forwards;
import org.tariffdesk.ratemaking.mv.HourlyAuctionCharge;
import org.tariffdesk.ratemaking.mv.Translation;
import org.tariffdesk.ratemaking.per.PurchasedCharges;
import org.tariffdesk.ratemaking.per.PurchasedPrices;
import org.tariffdesk.ratemaking.per.RetailCharge;
import org.tariffdesk.ratemaking.terms.CompliancePayment;
import org.tariffdesk.ratemaking.terms.LossFactors;
import org.tariffdesk.ratemaking.terms.PouDiscount;
import org.tariffdesk.ratemaking.terms.RecCredit;
import org.tariffdesk.ratemaking.terms.UcbDiscount;

/** Every rate-making calculation, by subject. Each is also one of the {@link Questions}. */
public final class Calculations {
    public record Subject(String title, List<Calculation<?, ?>> calculations) {}

    private static final List<Subject> SUBJECTS = List.of(
            new Subject(
                    "Monthly factors and capacity",
                    List.of(
                            Adjustment.CALCULATION,
                            Ledger.CALCULATION,
                            ProcurementShare.CALCULATION,
                            CapacityReimbursement.CALCULATION)),
            new Subject(
                    "Rider PER",
                    List.of(PurchasedPrices.CALCULATION, PurchasedCharges.CALCULATION, RetailCharge.CALCULATION)),
            new Subject(
                    "Rider MV",
                    List.of(Forwards.CALCULATION, Translation.CALCULATION, HourlyAuctionCharge.CALCULATION)),
            new Subject(
                    "The auction",
                    List.of(Auction.CALCULATION, SupplierCredit.CALCULATION, SupplierDefault.CALCULATION)),
            new Subject(
                    "Supplier Terms",
                    List.of(
                            LossFactors.CALCULATION,
                            UcbDiscount.CALCULATION,
                            PouDiscount.CALCULATION,
                            CompliancePayment.CALCULATION,
                            RecCredit.CALCULATION)),
            new Subject("Filings", List.of(FilingCalendar.CALCULATION, LateFiling.CALCULATION)));

    private Calculations() {}

    public static List<Subject> subjects() {
        return SUBJECTS;
    }

    public static List<Calculation<?, ?>> all() {
        return SUBJECTS.stream()
                .flatMap(subject -> subject.calculations().stream())
                .toList();
    }

    public static Optional<Calculation<?, ?>> find(String name) {
        return all().stream()
                .filter(calculation -> calculation.name().equals(name))
                .findFirst();
    }
}
