package org.tariffdesk.exhibit;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.simulation.ProfileImpact;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/**
 * What the analyst may set in the exhibits. Whatever is null or absent has its usual value.
 *
 * @param first the first of the twelve months of typical bills
 * @param delivery for Rider PER's profiles, in place of the rulebook's prices
 */
public record Choices(
        Map<RateName, List<Size>> sizes,
        @Nullable ZoneName zone,
        Voltage voltage,
        @Nullable YearMonth first,
        ProfileImpact.@Nullable Delivery delivery,
        ProfileImpact.@Nullable Delivery draftDelivery) {
    public static final Choices USUAL = new Choices(Map.of(), null, Voltage.SECONDARY, null, null, null);
    /** A class's name follows it. */
    public static final String SIZES = "sizes.";

    private static final List<String> DELIVERY = List.of("monthly", "summer", "nonSummer");

    /** From a form's or a query's fields. Throws {@link TariffException}, naming the field. */
    public static Choices read(Map<String, String> typed, Vocabulary vocabulary) {
        Map<RateName, List<Size>> sizes = new HashMap<>();
        typed.forEach((field, text) -> {
            if (field.startsWith(SIZES) && !text.isBlank()) {
                sizes.put(
                        (RateName) term(field.substring(SIZES.length()), vocabulary.terms(Rate.class), field),
                        Size.parse(text, field));
            }
        });
        ProfileImpact.Delivery delivery = delivery(typed, "", null);
        return new Choices(
                sizes,
                field(typed, "zone", text -> (ZoneName) term(text, vocabulary.terms(RateZone.class), "zone"))
                        .orElse(null),
                field(typed, "voltage", text -> (Voltage) term(text, Terms.all(Voltage.class), "voltage"))
                        .orElse(USUAL.voltage()),
                field(typed, "billsFrom", text -> YearMonth.from(Dates.inMonth(Cell.typed(text))))
                        .orElse(null),
                delivery,
                delivery(typed, "Draft", delivery));
    }

    public Choices withDelivery(ProfileImpact.@Nullable Delivery before, ProfileImpact.@Nullable Delivery after) {
        return new Choices(sizes, zone, voltage, first, before, after);
    }

    /** With all three blank it is {@code otherwise}. A blank beside a figure is as there, or else zero. */
    private static ProfileImpact.@Nullable Delivery delivery(
            Map<String, String> typed, String suffix, ProfileImpact.@Nullable Delivery otherwise) {
        List<Optional<BigDecimal>> given = DELIVERY.stream()
                .map(name -> field(typed, name + suffix, Choices::charge))
                .toList();
        ProfileImpact.Delivery rest = requireNonNullElse(otherwise, ProfileImpact.Delivery.NONE);
        return given.stream().allMatch(Optional::isEmpty)
                ? otherwise
                : new ProfileImpact.Delivery(
                        given.get(0).orElse(rest.dollarsAMonth()),
                        given.get(1).orElse(rest.summerCents()),
                        given.get(2).orElse(rest.nonSummerCents()));
    }

    private static BigDecimal charge(String text) {
        BigDecimal charge = Numbers.parse(Cell.typed(text));
        if (charge.signum() < 0) {
            throw new BadValue(Words.quoted(text) + " is below zero.", "Give a charge.");
        }
        return charge;
    }

    private static <T> Optional<T> field(Map<String, String> typed, String field, Function<String, T> reader) {
        try {
            return Optional.ofNullable(typed.get(field))
                    .filter(text -> !text.isBlank())
                    .map(reader);
        } catch (BadValue bad) {
            throw TariffException.invalid(field, bad.problem() + " " + bad.suggestion());
        }
    }

    private static Term term(String text, List<Term> terms, String field) {
        return Terms.find(terms, text)
                .orElseThrow(() -> TariffException.invalid(
                        field, Words.quoted(text) + " is not known. " + Words.suggestion(text, Terms.labels(terms))));
    }
}
