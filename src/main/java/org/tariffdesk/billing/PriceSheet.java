package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.FiledFigures;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** Looks prices up: in the request's own charges first, and then on the Prices sheet. */
final class PriceSheet implements Pricer.Prices {
    private static final String SHEET = "Prices";

    /** Whose price is wanted, and for which billing month. */
    record Buyer(
            Occasion at,
            RateName rate,
            @Nullable ClassificationName classification,
            @Nullable Voltage voltage,
            ZoneName zone,
            @Nullable AuctionLoad load) {

        Buyer in(YearMonth month) {
            return new Buyer(Seasons.occasion(at, month), rate, classification, voltage, zone, load);
        }
    }

    private record Key(
            Buyer buyer, PriceName price, @Nullable PlanningSeason season) {}

    private record PriceRow(
            Set<PriceName> price,
            Set<ClassificationName> classification,
            Set<RateName> rate,
            Set<Voltage> voltage,
            Set<ZoneName> zone,
            Set<PlanningSeason> season,
            Set<AuctionLoad> load,
            @Nullable BigDecimal amount,
            @Nullable LocalDate knownUntil) {

        boolean fitsAnyVoltage(Key key) {
            return DataSheet.admits(price, key.price())
                    && DataSheet.admits(classification, key.buyer().classification())
                    && DataSheet.admits(rate, key.buyer().rate())
                    && DataSheet.admits(zone, key.buyer().zone())
                    && DataSheet.admits(load, key.buyer().load())
                    && DataSheet.admits(season, key.season());
        }

        boolean fits(Key key) {
            return fitsAnyVoltage(key) && DataSheet.admits(voltage, key.buyer().voltage());
        }
    }

    private record ByLoad(Set<PriceName> prices) {}

    private final Sheets sheets;
    private final GivenCharges given;
    private final Memo<Key, Priced> found = new Memo<>(100_000, this::find);

    PriceSheet(Sheets sheets, GivenCharges given) {
        this.sheets = sheets;
        this.given = given;
    }

    @Override
    public Priced get(Buyer buyer, PriceName price, @Nullable PlanningSeason season) {
        return found.get(new Key(buyer, price, season));
    }

    /** Names every one of the prices that is missing, so that one error tells staff all there is to add. */
    @Override
    public void require(Buyer buyer, Stream<PriceName> prices) {
        Set<PriceName> missing = new LinkedHashSet<>();
        prices.forEach(price -> {
            try {
                get(buyer, price, null);
            } catch (TariffException e) {
                if (e.code() != ErrorCode.MISSING_DATA) {
                    throw e;
                }
                missing.add(price);
            }
        });
        if (!missing.isEmpty()) {
            Stream<String> why = missing.stream()
                    .flatMap(price -> row(new Key(buyer, price, null)).stream())
                    .map(row -> row.reason().says() + " ");
            throw TariffException.missing(
                    null, why.distinct().collect(joining()) + lacking(List.copyOf(missing), buyer, null));
        }
    }

    /** Whether any row of the price names an auction load. */
    static boolean goesByLoad(Rulebook rulebook, PriceName price) {
        return rulebook.derived(
                        ByLoad.class,
                        edition -> new ByLoad(edition.sheet(SHEET, PriceRow.class).entries().stream()
                                .filter(entry -> !entry.value().load().isEmpty())
                                .flatMap(entry -> entry.value().price().stream())
                                .collect(Collectors.toSet())))
                .prices()
                .contains(price);
    }

    static TariffException voltageRequired() {
        return TariffException.invalid("voltage", "The voltage class is required, since these charges depend on it.");
    }

    private Priced find(Key key) {
        BigDecimal own = key.price() instanceof Price builtIn ? given.given(builtIn, key.season()) : null;
        if (own != null) {
            return new Priced(key.price(), own, null);
        }
        Buyer buyer = key.buyer();
        if (buyer.voltage() == null && goesByVoltage(key)) {
            throw voltageRequired();
        }
        Sheets.Cited<PriceRow> row = row(key).orElse(null);
        BigDecimal amount = row == null ? null : row.value().amount();
        if (row != null && amount == null && row.value().zone().equals(Set.of(RateZone.NOT_STATED))) {
            throw TariffException.invalid("rateZone", row.reason().says());
        } else if (row == null || amount == null) {
            throw TariffException.missing(
                    null,
                    (row == null ? "" : row.reason().says() + " ")
                            + lacking(List.of(key.price()), buyer, key.season()));
        }
        LocalDate known = row.value().knownUntil();
        YearMonth last = known == null
                ? null
                : FiledFigures.carriedFrom(
                                row.from(), known, YearMonth.from(buyer.at().on()))
                        .orElse(null);
        return new Priced(key.price(), amount, row.reason(), last);
    }

    private Optional<Sheets.Cited<PriceRow>> row(Key key) {
        return sheets.find(
                SHEET,
                PriceRow.class,
                key.buyer().at(),
                each -> each.fits(key),
                "'" + key.price().label() + "' for " + whose(key.buyer(), key.season()));
    }

    private static String lacking(List<PriceName> prices, Buyer buyer, @Nullable PlanningSeason season) {
        return "The sheet '" + SHEET + "' has no " + (prices.size() == 1 ? "figure" : "figures") + " for "
                + Words.and(
                        prices.stream().map(price -> "'" + price.label() + "'").toList())
                + " for " + whose(buyer, season) + " in " + buyer.at() + ".";
    }

    private static String whose(Buyer buyer, @Nullable PlanningSeason season) {
        return Stream.of(buyer.classification(), buyer.rate(), buyer.voltage(), buyer.zone(), season)
                .filter(term -> term != null && term != RateZone.NOT_STATED)
                .map(Words::of)
                .collect(joining(", "));
    }

    private boolean goesByVoltage(Key key) {
        return sheets.rulebook().sheet(SHEET, PriceRow.class).entries().stream()
                .anyMatch(entry -> entry.value().fitsAnyVoltage(key)
                        && !entry.value().voltage().isEmpty()
                        && entry.row().inForce(key.buyer().at()));
    }
}
