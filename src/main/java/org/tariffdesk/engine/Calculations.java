package org.tariffdesk.engine;

import java.util.List;
import java.util.Optional;
import org.tariffdesk.procurement.SupplierCredit;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.factors.Adjustment;
import org.tariffdesk.ratemaking.factors.CapacityReimbursement;
import org.tariffdesk.ratemaking.mv.HourlyAuctionCharge;
import org.tariffdesk.ratemaking.mv.Translation;
import org.tariffdesk.ratemaking.per.RetailCharge;
import org.tariffdesk.ratemaking.terms.UcbDiscount;

/** Every rate-making calculation, by subject. Each is also one of the {@link Questions}. */
public final class Calculations {
    public record Subject(String title, List<Calculation<?, ?>> calculations) {}

    private static final List<Subject> SUBJECTS = List.of(
            new Subject(
                    "Monthly factors and capacity", List.of(Adjustment.CALCULATION, CapacityReimbursement.CALCULATION)),
            new Subject("Rider PER", List.of(RetailCharge.CALCULATION)),
            new Subject("Rider MV", List.of(Translation.CALCULATION, HourlyAuctionCharge.CALCULATION)),
            new Subject("The auction", List.of(SupplierCredit.CALCULATION)),
            new Subject("Supplier Terms", List.of(UcbDiscount.CALCULATION)));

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
