package org.tariffdesk.eligibility;

import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.ContractPeriods;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Runs the rules on who may take which supply, for the questions that build on them. */
public final class Eligibility {
    private Eligibility() {}

    /** Each {@link SupplyName} among {@code facts} comes back as an {@link OptionFacts.Option}. */
    public static Findings run(Inquiry inquiry, List<?> facts) {
        return run(inquiry, facts, null);
    }

    /** {@code peaksYear} is the year of the account's monthly peaks, if that is not the last one. */
    public static Findings run(Inquiry inquiry, List<?> facts, @Nullable Integer peaksYear) {
        LocalDate today = inquiry.at().on();
        if (peaksYear != null && (peaksYear < today.getYear() - 1 || peaksYear > today.getYear() + 1)) {
            throw TariffException.invalid("peaksYear", "Give last year, this year or next year.");
        }
        LocalDate testedOn = peaksYear == null ? today : today.withYear(peaksYear + 1);
        Account account = inquiry.account();
        inquiry.requireBegun(account.requireRateName(), "rate");
        inquiry.requireBegun(account.supplyName(), "supply");
        List<Object> all = new ArrayList<>(facts);
        all.replaceAll(fact ->
                fact instanceof SupplyName supply && !isOffered(inquiry, supply) ? closed(inquiry, supply) : fact);
        all.add(account);
        if (account.monthlyPeakKw() != null && account.monthlyPeakKw().size() > Month.values().length) {
            throw TariffException.invalid("monthlyPeakKw", "Give at most twelve monthly peaks: last calendar year's.");
        } else if (account.hasDemand()) {
            supplies(inquiry).forEach(supply -> all.add(new OptionFacts.Measured(supply, testedOn)));
        }
        all.add(new OptionFacts.Customer(inquiry.at(), account.requireRateName(), account.competitive()));
        return inquiry.run("eligibility", Map.of("contracts", new ContractPeriods(inquiry)), all);
    }

    /** The failed test that closes an option, unless the account could not have had the option anyway. */
    public static Optional<OptionFacts.DemandTest> closedBy(
            Inquiry inquiry, Findings found, OptionFacts.Option option) {
        return found.all(OptionFacts.DemandTest.class).stream()
                .filter(test -> test.failed() && option.access() == OptionFacts.Access.CLOSED)
                .filter(test -> test.limit().of().competitive()
                        ? test.limit().of().supply().equals(option.supply())
                        : !isClosed(
                                inquiry.about(inquiry.account().toBuilder()
                                        .monthlyPeakKw(null)
                                        .demandHistory(null)
                                        .build()),
                                option.supply()))
                .findFirst();
    }

    /** It cites nothing. */
    public static boolean isClosed(Inquiry inquiry, SupplyName supply) {
        return run(inquiry.apart(), List.of(supply))
                        .one(OptionFacts.Option.class)
                        .access()
                == OptionFacts.Access.CLOSED;
    }

    /** The schedule's supplies on the day, with a retired one if the account is still on it. */
    public static List<SupplyName> supplies(Inquiry inquiry) {
        return inquiry.vocabulary().supplies().stream()
                .filter(supply -> isOffered(inquiry, supply))
                .toList();
    }

    public static Findings runForEverySupply(Inquiry inquiry, Object... question) {
        List<Object> facts = new ArrayList<>(supplies(inquiry));
        facts.addAll(List.of(question));
        return run(inquiry, facts);
    }

    public static OptionFacts.Option option(Inquiry inquiry, SupplyName supply) {
        return run(inquiry, List.of(supply)).one(OptionFacts.Option.class);
    }

    /** The first supply that serves anyone's shared load. Its row best says why another account cannot share. */
    public static OptionFacts.SharingRider sharingRider(Inquiry inquiry) {
        Value yes = new Value.Flag(true);
        return new OptionFacts.SharingRider(inquiry.rulebook().tables().get("Supply options").rows().stream()
                .filter(row -> row.inForce(inquiry.at())
                        && row.cell("Partial requirements").equals(yes)
                        && row.cell("Default").equals(yes))
                .flatMap(
                        row -> row.cell("Supply") instanceof Value.Chosen some ? some.terms().stream() : Stream.empty())
                .map(SupplyName.class::cast)
                .filter(supply -> isOffered(inquiry, supply))
                .min(Term.ORDER)
                .orElse(Supply.RES));
    }

    private static boolean isOffered(Inquiry inquiry, SupplyName supply) {
        return inquiry.vocabulary().offers(inquiry.at(), supply)
                || supply.equals(inquiry.account().supplyName());
    }

    /** For a declared supply, on a day that it is not offered. */
    public static OptionFacts.Option closed(Inquiry inquiry, SupplyName supply) {
        inquiry.vocabulary().require(inquiry.at().scheduleName(), supply, "supply");
        return new OptionFacts.Option(supply, OptionFacts.Access.CLOSED, false, inquiry.notOffered(supply));
    }

    /** The option that the account takes when it chooses none. Partial requirements with no meter leaves none. */
    public static Optional<SupplyName> byDefault(Findings findings) {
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
