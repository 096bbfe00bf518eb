package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.retail.DasrChecks;
import org.tariffdesk.retail.InformationRelease;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Search;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** A supplier's own customers, with only what the tariff lets it be told. */
@Service
public class SupplierCustomers {
    public record Served(
            @Label("Account") String account,
            @Label("Name") String name,
            @Label("Address") String address,
            @Label("Rate") RateName rate,
            @Label("Service points") List<String> points,
            @Label("Billing option") @Nullable BillingMethod billing,
            @Label("Since") LocalDate since,
            @Label("Yearly usage (kWh)") @Nullable Long annualKwh,
            @Label("Balance") @Nullable Money balance,
            @Label("Breaks all-in or all-out") boolean outOfLine,
            @Label("Part of the load") boolean partOfLoad) {}

    /** {@code next} is the value of {@code after} for the next page; null on the last. */
    public record Page(List<Served> customers, @Nullable String next) {}

    /** That a customer is leaving, or is no longer leaving. It does not say for whom. */
    public record Loss(
            @Label("Number") long id,
            @Label("Account") String account,
            @Label("Service points") List<String> points,
            @Label("Service ends on") LocalDate effectiveOn,
            @Label("Status") SupplyChange.Status status,
            @Label("Cause") Cause cause) {}

    public enum Cause implements Term {
        LEAVING,
        CLOSING,
        NEVER_BEGAN
    }

    private final Losses losses;
    private final Accounts accounts;
    private final Suppliers suppliers;
    private final Inquiries inquiries;

    SupplierCustomers(Losses losses, Accounts accounts, Suppliers suppliers, Inquiries inquiries) {
        this.losses = losses;
        this.accounts = accounts;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
    }

    public Page page(Supplier supplier, String after) {
        Directory directory = suppliers.directory();
        List<String> numbers = accounts.everWith(supplier.duns(), after.replace('\0', ' '), Search.PAGE);
        return new Page(
                numbers.stream()
                        .flatMap(number -> served(supplier, number, directory).stream())
                        .toList(),
                numbers.size() < Search.PAGE ? null : numbers.get(numbers.size() - 1));
    }

    /** How many customers it has today, counted no further than {@code most}. */
    public int count(Supplier supplier, Predicate<Served> which, int most) {
        int count = 0;
        for (String after = ""; after != null && count < most; ) {
            Page page = page(supplier, after);
            count += (int) page.customers().stream().filter(which).count();
            after = page.next();
        }
        return Math.min(count, most);
    }

    /** Another's customer is not found, just as an account that does not exist. */
    public Served get(Supplier supplier, String number) {
        return served(supplier, number, suppliers.directory())
                .orElseThrow(() -> new NotFound("customer " + Words.quoted(number)));
    }

    /** Newest first (Supplier Terms §11.B(7)). */
    public List<Loss> losses(Supplier supplier, @Nullable Long before) {
        Directory directory = suppliers.directory();
        return losses.page(
                supplier.duns(),
                before,
                inquiries.today(),
                number -> accounts.today(number, directory).orElseThrow());
    }

    private Optional<Served> served(Supplier supplier, String number, Directory directory) {
        LocalDate today = inquiries.today();
        return accounts.today(number, directory)
                .filter(history -> history.customer().statusOn(today) != AccountStatus.TERMINATED)
                .flatMap(history -> {
                    List<History.Holding> own = (supplier.kind() == SupplierKind.MSP
                                    ? history.holdings(today).stream()
                                            .limit(1)
                                            .map(any -> history.metered(today))
                                            .toList()
                                    : history.holdings(today))
                            .stream()
                                    .filter(held -> supplier.duns()
                                            .equals(held.arrangement().supplier()))
                                    .toList();
                    return own.stream()
                            .findFirst()
                            .map(first -> served(
                                    supplier,
                                    history,
                                    first,
                                    own.stream()
                                            .flatMap(held -> held.points().stream())
                                            .filter(point -> !point.isEmpty())
                                            .toList()));
                });
    }

    private Served served(Supplier supplier, History history, History.Holding held, List<String> points) {
        Customer customer = history.customer();
        Inquiry inquiry = accounts.inquiry(history, held.arrangement().supply(), inquiries.today());
        var recipient = supplier.kind() == SupplierKind.MSP
                ? InformationRelease.Recipient.MSP
                : InformationRelease.Recipient.SERVING_RES;
        Predicate<InformationRelease.Information> released = information -> inquiry.ask(
                        InformationRelease.QUESTION,
                        new InformationRelease.Asked(
                                information, recipient, InformationRelease.Consent.LETTER_OF_AGENCY))
                .allowed();
        BillingMethod option = held.arrangement().billing();
        return new Served(
                customer.number(),
                customer.name(),
                customer.address(),
                customer.rate(),
                points,
                option,
                held.since(),
                released.test(InformationRelease.Information.ONGOING_USAGE) ? customer.annualKwh() : null,
                released.test(InformationRelease.Information.BILLING_AND_CREDIT_HISTORY)
                        ? history.balance(inquiry.at().on())
                                .map(AccountData.Balance::amount)
                                .orElse(null)
                        : null,
                option != null
                        && supplier.inUcbPor(inquiry)
                        && !inquiry.ask(
                                        DasrChecks.BILLING,
                                        new DasrChecks.Billed(
                                                option,
                                                true,
                                                true,
                                                supplier.homesAllIn(),
                                                AccountQuestions.shownToQualify(
                                                        history,
                                                        BillingMethod.UCB_POR,
                                                        AccountQuestions.Asker.ITS_OWN_RES,
                                                        inquiry)))
                                .passes(),
                option != null && customer.partialRequirements());
    }
}
