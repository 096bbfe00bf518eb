package org.tariffdesk.procurement;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Whether a wholesale supplier is granted an unsecured line of credit (Rider MV §4.E). */
public record SupplierCredit(@Label("Unsecured credit") boolean unsecuredCredit) implements Answer {
    public static final Calculation<Asked, SupplierCredit> CALCULATION = new Calculation<>(
            "supplier-credit",
            "Supplier credit",
            "Whether a wholesale supplier's ratings earn it unsecured credit.",
            "Date",
            Asked.class,
            SupplierCredit.class,
            SupplierCredit::work);

    public enum Agency implements Term {
        SP("S&P"),
        MOODYS("Moody's"),
        FITCH("Fitch");

        private final String label;

        Agency(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    public record Rating(
            @Label("Agency") Agency agency,

            @Label(value = "Rating", hint = "Such as BBB- or Baa3.")
            String rating,

            @Label(value = "It is an issuer rating", hint = "Not one of senior unsecured debt.")
            boolean issuerRating) {}

    public record Asked(
            @Label(value = "Ratings", hint = "Of the supplier or its guarantor.") @Nullable
            List<Rating> ratings) {}

    /** With no rating at all, the notch is the worst on the scale. */
    public record Rated(Occasion at, String supplier, BigDecimal agencies, BigDecimal notch, String rating)
            implements Case {}

    public record CreditLine(boolean granted, Reason reason) {}

    private record Notch(int notch, String sp, String moodys, String fitch) {
        boolean holds(Rating rating) {
            String names = switch (rating.agency()) {
                case SP -> sp;
                case MOODYS -> moodys;
                case FITCH -> fitch;
            };
            String typed = rating.rating().replaceAll("[\\u2212\\u2013]", "-").replaceAll("\\s", "");
            return Pattern.compile(",\\s*").splitAsStream(names).anyMatch(typed::equalsIgnoreCase);
        }
    }

    private record Counted(Rating rating, int notch) {
        String words() {
            return rating.rating() + " from " + rating.agency().label()
                    + (rating.issuerRating() ? " with its issuer discount" : "");
        }
    }

    private static SupplierCredit work(Worksheet sheet, Asked asked) {
        sheet.begin(Formula.CREDIT_RATING);
        List<Rating> ratings = requireNonNullElse(asked.ratings(), List.of());
        Require.distinct(ratings, rating -> List.of(rating.agency(), rating.issuerRating()), "ratings", "agency");
        return new SupplierCredit(
                line(sheet, section(sheet), "The supplier", ratings, i -> Require.item("ratings", i, "rating"))
                        .granted());
    }

    static Worksheet.Section section(Worksheet sheet) {
        return sheet.section("Credit", "Rating", "Notch", "Unsecured credit");
    }

    /** {@code field} gives each rating's path, for an error. */
    static CreditLine line(
            Worksheet sheet, Worksheet.Section part, String supplier, List<Rating> ratings, IntFunction<String> field) {
        List<DataSheet.Entry<Notch>> scale = sheet.rows("Rating scale", Notch.class);
        Map<Agency, Counted> byAgency = new EnumMap<>(Agency.class);
        for (int i = 0; i < ratings.size(); i++) {
            Rating rating = ratings.get(i);
            String path = field.apply(i);
            DataSheet.Entry<Notch> row = scale.stream()
                    .filter(entry -> entry.value().holds(rating))
                    .findFirst()
                    .orElseThrow(() -> TariffException.invalid(
                            path,
                            Words.quoted(rating.rating()) + " is not on the scale of "
                                    + rating.agency().label() + ". The sheet 'Rating scale' lists its ratings."));
            int notch = row.value().notch()
                    + (rating.issuerRating() ? sheet.count(Parameter.ISSUER_RATING_DISCOUNT, 0, scale.size()) : 0);
            part.line(
                    supplier + ": " + rating.agency().label(),
                    rating.issuerRating() ? "An issuer rating, discounted" : "Senior unsecured debt",
                    sheet.inquiry().reason(row.row()),
                    rating.rating(),
                    notch);
            byAgency.merge(
                    rating.agency(),
                    new Counted(rating, notch),
                    (first, second) -> first.rating().issuerRating() ? second : first);
        }
        Optional<Counted> counts = byAgency.values().stream()
                .sorted(Comparator.comparingInt(Counted::notch))
                .limit(sheet.count(Parameter.RATING_THAT_COUNTS, 1, Agency.values().length))
                .reduce((better, worse) -> worse);
        Rated rated = new Rated(
                sheet.inquiry().at(),
                supplier,
                BigDecimal.valueOf(byAgency.size()),
                BigDecimal.valueOf(counts.map(Counted::notch).orElse(scale.size())),
                counts.map(Counted::words).orElse("none"));
        CreditLine line = sheet.decide(rated).one(CreditLine.class);
        part.line(
                supplier + ": the rating that counts",
                "Rated by " + byAgency.size() + " of the agencies",
                line.reason().with("supplier", supplier).with("rating", rated.rating()),
                rated.rating(),
                rated.notch(),
                line.granted());
        return line;
    }

    @Override
    public String summary() {
        return unsecuredCredit
                ? "Yes. The supplier is granted unsecured credit."
                : "No. The supplier must post cash or a letter of credit.";
    }
}
