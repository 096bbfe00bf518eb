package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** Looks prices up: in the request's own charges first, and then on the Prices sheet. */
final class PriceSheet {
    private static final String SHEET = "Prices";

    /** Whose price is wanted, and for which billing month. */
    record Buyer(
            Occasion at,
            RateName rate,
            @Nullable ClassificationName classification,
            @Nullable Voltage voltage,
            ZoneName zone) {
        Buyer in(YearMonth month) {
            return new Buyer(Seasons.occasion(at, month), rate, classification, voltage, zone);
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
            BigDecimal amount) {

        boolean fitsAnyVoltage(Key key) {
            return DataSheet.admits(price, key.price())
                    && DataSheet.admits(classification, key.buyer().classification())
                    && DataSheet.admits(rate, key.buyer().rate())
                    && DataSheet.admits(zone, key.buyer().zone())
                    && DataSheet.admits(season, key.season());
        }

        boolean fits(Key key) {
            return fitsAnyVoltage(key) && DataSheet.admits(voltage, key.buyer().voltage());
        }
    }

    private final Sheets sheets;
    private final GivenCharges given;
    private final Memo<Key, Priced> found = new Memo<>(100_000, this::find);

    PriceSheet(Sheets sheets, GivenCharges given) {
        this.sheets = sheets;
        this.given = given;
    }

    Priced get(Buyer buyer, PriceName price, @Nullable PlanningSeason season) {
        return found.get(new Key(buyer, price, season));
    }

    static TariffException voltageRequired() {
        return TariffException.invalid(
                "voltage", "The voltage class is required, since this supply's charges depend on it.");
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
        String whose = Stream.of(buyer.classification(), buyer.rate(), buyer.voltage(), buyer.zone(), key.season())
                .filter(term -> term != null && term != RateZone.NOT_STATED)
                .map(Words::of)
                .collect(joining(", "));
        Sheets.Cited<PriceRow> row = sheets.one(
                SHEET,
                PriceRow.class,
                buyer.at(),
                each -> each.fits(key),
                "'" + key.price().label() + "' for " + whose);
        return new Priced(key.price(), row.value().amount(), row.reason());
    }

    private boolean goesByVoltage(Key key) {
        return sheets.rulebook().sheet(SHEET, PriceRow.class).entries().stream()
                .anyMatch(entry -> entry.value().fitsAnyVoltage(key)
                        && !entry.value().voltage().isEmpty()
                        && entry.row().inForce(key.buyer().at()));
    }
}
