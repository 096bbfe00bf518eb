package org.tariffdesk.population;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

enum EnergyUnit {
    KWH("kWh", 6, "kwh|kilowatthours?"),
    MWH("MWh", 9, "mwh|megawatthours?"),
    WH("Wh", 3, "^wh|wh$|watthours?");

    private final String symbol;
    private final int places;
    private final Pattern spelling;

    EnergyUnit(String symbol, int places, String spelling) {
        this.symbol = symbol;
        this.places = places;
        this.spelling = Pattern.compile(spelling);
    }

    /** The one that a column's name or a cell mentions. */
    static Optional<EnergyUnit> named(String text) {
        return Stream.of(values())
                .filter(unit -> unit.spelling.matcher(Words.key(text)).find())
                .findFirst();
    }

    static EnergyUnit withPlaces(long places) {
        return Stream.of(values())
                .filter(unit -> unit.places == places)
                .findFirst()
                .orElseThrow();
    }

    String symbol() {
        return symbol;
    }

    /** How far the point moves to give millionths of a kWh. */
    int places() {
        return places;
    }
}
