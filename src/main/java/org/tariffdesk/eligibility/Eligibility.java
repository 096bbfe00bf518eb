package org.tariffdesk.eligibility;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tariffdesk.calendar.ContractPeriods;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Runs the rules on who may take which supply, for the questions that build on them. */
public final class Eligibility {
    private Eligibility() {}

    /** Each {@link Supply} among {@code facts} comes back as an {@link OptionFacts.Option}. */
    public static Findings run(Inquiry inquiry, List<?> facts) {
        Account account = inquiry.account();
        List<Object> all = new ArrayList<>(facts);
        all.add(account);
        all.add(new OptionFacts.Customer(inquiry.at(), account.requireRate(), account.competitive()));
        return inquiry.run("eligibility", Map.of("contracts", new ContractPeriods(inquiry)), all);
    }

    public static Findings runForEverySupply(Inquiry inquiry, Object question) {
        List<Object> facts = new ArrayList<>(List.of(Supply.values()));
        facts.add(question);
        return run(inquiry, facts);
    }

    public static OptionFacts.Option option(Inquiry inquiry, Supply supply) {
        return run(inquiry, List.of(supply)).one(OptionFacts.Option.class);
    }

    /** The option that the account takes when it chooses none. Partial requirements with no meter leaves none. */
    public static Optional<Supply> byDefault(Findings findings) {
        List<OptionFacts.Option> defaults = findings.all(OptionFacts.Option.class).stream()
                .filter(option -> option.byDefault() && option.access() == OptionFacts.Access.OPEN)
                .toList();
        if (defaults.size() > 1) {
            throw TariffException.notCovered("Rows "
                    + Words.and(defaults.stream()
                            .map(option -> option.reason().rule())
                            .sorted()
                            .toList())
                    + " of the table 'Supply options' each name a default supply for this account.");
        }
        if (defaults.isEmpty() && !findings.one(Account.class).partialRequirements()) {
            throw TariffException.notCovered(
                    "No row of the table 'Supply options' names a default supply that is open to this account.");
        }
        return defaults.stream().map(OptionFacts.Option::supply).findFirst();
    }
}
