package org.tariffdesk.ratemaking;

import java.util.List;
import java.util.Set;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Classification;

/** The Auction loads sheet: which classifications make up each category of the auction. */
public final class AuctionLoads {
    private static final String SHEET = "Auction loads";

    private record Members(Set<Classification> classification, AuctionLoad load) {}

    private AuctionLoads() {}

    public static AuctionLoad of(Worksheet sheet, Classification classification) {
        return sheet.one(
                        SHEET,
                        Members.class,
                        row -> DataSheet.admits(row.classification(), classification),
                        classification.label())
                .value()
                .load();
    }

    public static List<Classification> members(Worksheet sheet, AuctionLoad load) {
        return sheet
                .one(SHEET, Members.class, row -> row.load() == load, load.label())
                .value()
                .classification()
                .stream()
                .sorted()
                .toList();
    }
}
