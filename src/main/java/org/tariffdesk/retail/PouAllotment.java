package org.tariffdesk.retail;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** A quarter's POU payments under the year's limits (Supplier Terms §7.D). */
public record PouAllotment(
        @Label("A limit is reached") boolean limitReached,
        @Label("Total") Money total,
        @Label("Awards") List<Award> awards)
        implements Answer {
    public static final Question<Asked, PouAllotment> QUESTION = new Question<>(
            "pou-allotment",
            "POU payments within the yearly limits",
            Asked.class,
            PouAllotment.class,
            List.of(),
            PouAllotment::answer);

    public record Claim(
            @Label("RES") String supplier,
            @Label("Price ($)") @Within(max = 1_000_000_000) Money price) {}

    /** One for each claim, in the claims' order. */
    public record Award(
            @Label("RES") String supplier,
            @Label("Bought") boolean bought,
            @Label("Payment") Money payment) {}

    public record Asked(
            @Label("Paid so far this year ($)") Money paidSoFar,

            @Label("Bought so far this year") @Within(max = 1_000_000_000)
            int boughtSoFar,

            @Label(value = "Claims", hint = "Oldest first.") List<Claim> claims) {}

    private record Limits(BigDecimal dollars, int receivables) {}

    private static PouAllotment answer(Inquiry inquiry, Asked asked) {
        DataSheet.Entry<Limits> row =
                inquiry.rulebook().sheet("POU limits", Limits.class).one(inquiry.at(), any -> true, "the limits");
        inquiry.explain().because(inquiry.reason(row.row()));
        long cents = Math.max(
                0, Money.of(row.value().dollars()).minus(asked.paidSoFar()).cents());
        long places = cents == 0 ? 0 : Math.max(0, row.value().receivables() - asked.boughtSoFar());

        List<Claim> claims = asked.claims();
        Map<String, List<Integer>> bySupplier = IntStream.range(0, claims.size())
                .filter(i -> claims.get(i).price().cents() > 0)
                .boxed()
                .collect(Collectors.groupingBy(i -> claims.get(i).supplier(), LinkedHashMap::new, Collectors.toList()));
        List<List<Integer>> offered = List.copyOf(bySupplier.values());
        List<Long> counts =
                ratably(places, offered.stream().map(own -> (long) own.size()).toList());
        List<List<Integer>> bought = IntStream.range(0, offered.size())
                .mapToObj(i -> offered.get(i).stream().limit(counts.get(i)).toList())
                .toList();
        List<List<Long>> prices = bought.stream()
                .map(own -> own.stream().map(i -> claims.get(i).price().cents()).toList())
                .toList();
        // Shared between suppliers first, so that none gains a cent for each of many small claims.
        List<Long> shares =
                ratably(cents, prices.stream().map(PouAllotment::sum).toList());

        List<Award> awards = new ArrayList<>(claims.stream()
                .map(claim -> new Award(claim.supplier(), false, Money.ZERO))
                .toList());
        for (int supplier = 0; supplier < bought.size(); supplier++) {
            Iterator<Long> payments =
                    ratably(shares.get(supplier), prices.get(supplier)).iterator();
            for (int i : bought.get(supplier)) {
                // A claim whose share comes to nothing stays the supplier's.
                long payment = payments.next();
                awards.set(i, new Award(claims.get(i).supplier(), payment > 0, Money.ofCents(payment)));
            }
        }
        return new PouAllotment(
                sum(shares) == cents || sum(counts) == places, Money.ofCents(sum(shares)), List.copyOf(awards));
    }

    /** Everything wanted if there is enough; otherwise shares that add up exactly, by largest remainder. */
    private static List<Long> ratably(long available, List<Long> wanted) {
        long total = sum(wanted);
        if (total <= available) {
            return wanted;
        }
        List<BigInteger[]> exact = wanted.stream()
                .map(one -> BigInteger.valueOf(one)
                        .multiply(BigInteger.valueOf(available))
                        .divideAndRemainder(BigInteger.valueOf(total)))
                .toList();
        List<Long> shares = new ArrayList<>(
                exact.stream().map(share -> share[0].longValueExact()).toList());
        IntStream.range(0, shares.size())
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> exact.get(i)[1]).reversed())
                .limit(available - sum(shares))
                .forEach(i -> shares.set(i, shares.get(i) + 1));
        return shares;
    }

    private static long sum(List<Long> values) {
        return values.stream().reduce(0L, Math::addExact);
    }

    @Override
    public String summary() {
        return "The Company pays " + total + " for "
                + Words.count(awards.stream().filter(Award::bought).count(), "receivable") + "."
                + (limitReached
                        ? " A yearly limit is reached, so the Commission's Office of Retail Market Development and each RES must be told."
                        : "");
    }
}
