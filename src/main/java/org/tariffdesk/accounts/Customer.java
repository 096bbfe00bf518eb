package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** An account as it is imported: one row of an accounts file. */
public record Customer(
        @Label("Account") String number,
        @Label("Name") String name,
        @Label("Address") String address,
        @Label("Schedule") @Nullable ScheduleName schedule,
        @Label("Rate") RateName rate,
        @Label("Bill group") @Within(min = 1, max = 99) int billGroup,
        @Label("Status") @Nullable AccountStatus status,
        @Label("Created on") @Nullable LocalDate createdOn,
        @Label("Opened on") @Nullable LocalDate openedOn,
        @Label("Closed on") @Nullable LocalDate closedOn,
        @Label("Competitive") boolean competitive,
        @Label("Interval meter") boolean intervalMeter,
        @Label("Partial requirements") boolean partialRequirements,
        @Label("Net metering") boolean netMetering,
        @Label("Mass Market") @Nullable Boolean massMarket,
        @Label("Yearly usage (kWh)") @Nullable Long annualKwh,
        @Label("Supply") SupplyName supply,
        @Label("Since") LocalDate since,
        @Label("Came to it by") @Nullable Placement placement,
        @Label("Supplier") @Nullable String supplier,
        @Label("Billing option") @Nullable BillingMethod billing,
        @Label("Metering provider") @Nullable String meteringProvider,
        @Label("Previous supply") @Nullable SupplyName previousSupply,
        @Label("Previous supplier") @Nullable String previousSupplier,
        @Label("Previous billing option") @Nullable BillingMethod previousBilling,
        @Label("Declared facts") Facts facts) {

    private static final int DIGITS = 10;
    private static final Pattern SEPARATORS = Pattern.compile("^'|[\\s-]|\\.0+$");
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Z0-9]{1,20}");
    private static final Pattern NUMERIC = Pattern.compile("\\d+");

    public Customer {
        number = number("number", number);
        name = text("name", name);
        address = text("address", address);
        supplier = supplier == null ? null : Supplier.duns(supplier);
        meteringProvider = meteringProvider == null ? null : Supplier.duns(meteringProvider);
        previousSupplier = previousSupplier == null ? null : Supplier.duns(previousSupplier);
        if ((supply == Supply.RES) != (supplier != null)) {
            throw TariffException.invalid(
                    "supplier", "Give the supplier's DUNS for an account with a RES, and for no other.");
        } else if ((supplier == null) != (billing == null)) {
            throw TariffException.invalid(
                    "billing", "Give the billing option for an account with a RES, and for no other.");
        } else if (previousSupplier == null && previousBilling != null) {
            throw TariffException.invalid("previousBilling", "Give this together with the previous supplier.");
        }
    }

    /** The columns that say who supplies and meters it. Stored, they are where its history begins. */
    record Supplied(
            SupplyName supply,
            LocalDate since,
            @Nullable Placement placement,
            @Nullable String supplier,
            @Nullable BillingMethod billing,
            @Nullable String meteringProvider,
            @Nullable SupplyName previousSupply,
            @Nullable String previousSupplier,
            @Nullable BillingMethod previousBilling) {
        Arrangement arrangement() {
            return new Arrangement(supply, supplier, billing, requireNonNullElse(placement, Placement.ELECTED));
        }
    }

    /** An account or service point number as it is stored, or empty if the text cannot be one. */
    public static Optional<String> parseNumber(String typed) {
        String plain = SEPARATORS.matcher(typed).replaceAll("").toUpperCase(Locale.ROOT);
        // Spreadsheets drop leading zeros, so 42 and 0000000042 must be one account.
        return Optional.of(plain)
                .filter(text -> IDENTIFIER.matcher(text).matches())
                .map(text -> NUMERIC.matcher(text).matches()
                        ? "0".repeat(Math.max(0, DIGITS - text.length())) + text
                        : text);
    }

    public static String number(String field, String typed) {
        return parseNumber(typed)
                .orElseThrow(
                        () -> TariffException.invalid(
                                field,
                                Words.quoted(typed)
                                        + " is not a number of up to 20 digits and letters. In a spreadsheet, format the column as text."));
    }

    public AccountStatus statusOn(LocalDate day) {
        if (closedOn != null && !day.isBefore(closedOn)) {
            return AccountStatus.TERMINATED;
        } else if (openedOn != null && day.isBefore(openedOn)) {
            return AccountStatus.NOT_YET_IN_SERVICE;
        }
        boolean passed = (status == AccountStatus.TERMINATED && closedOn != null)
                || (status == AccountStatus.NOT_YET_IN_SERVICE && openedOn != null);
        return status == null || passed ? AccountStatus.ACTIVE : status;
    }

    /** What came before the imported supply. An account that opened on it had no other, and so has that one. */
    History.Previous previous() {
        if (previousSupply != null && placement != Placement.UNSCHEDULED_RETURN) {
            return new History.Previous(previousSupply, previousSupply == Supply.RES ? previousSupplier : null);
        }
        boolean fromRes = previousSupplier != null || placement == Placement.UNSCHEDULED_RETURN;
        return new History.Previous(fromRes ? Supply.RES : since.equals(openedOn) ? supply : null, previousSupplier);
    }

    /** The first day with no service, if there is one. An account that came terminated with no date never had any. */
    @Nullable
    LocalDate endsOn() {
        return closedOn == null && status == AccountStatus.TERMINATED ? since : closedOn;
    }

    Supplied supplied() {
        return new Supplied(
                supply,
                since,
                placement,
                supplier,
                billing,
                meteringProvider,
                previousSupply,
                previousSupplier,
                previousBilling);
    }

    Customer with(Facts others) {
        return with(status, closedOn, supplied(), others);
    }

    Customer with(Supplied other) {
        return with(status, closedOn, other, facts);
    }

    Customer with(@Nullable AccountStatus state, @Nullable LocalDate closed) {
        return with(state, closed, supplied(), facts);
    }

    private Customer with(@Nullable AccountStatus state, @Nullable LocalDate closed, Supplied by, Facts declared) {
        return new Customer(
                number,
                name,
                address,
                schedule,
                rate,
                billGroup,
                state,
                createdOn,
                openedOn,
                closed,
                competitive,
                intervalMeter,
                partialRequirements,
                netMetering,
                massMarket,
                annualKwh,
                by.supply(),
                by.since(),
                by.placement(),
                by.supplier(),
                by.billing(),
                by.meteringProvider(),
                by.previousSupply(),
                by.previousSupplier(),
                by.previousBilling(),
                declared);
    }

    /** What the audit trail calls it. */
    String subject() {
        return "Account " + number;
    }

    private static String text(String field, String text) {
        if (text.length() > 200) {
            throw TariffException.invalid(field, "Keep this to 200 characters.");
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\0', ' ');
    }
}
