package org.tariffdesk.ratemaking;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The category of the auction that a classification is in: its supply group's, unless the Auction loads sheet says. */
public final class AuctionLoads {

    private static final String SHEET = "Auction loads";
    private static final String GROUPS = "Supply groups";

    private record Members(Set<Classification> classification, AuctionLoad load) {}

    private record Classified(
            Set<RateName> rate,
            Set<SupplyName> supply,
            @Nullable ClassificationName classification) {}

    /** Of several loads, the first is that of the supply itself. */
    private record Group(
            Set<RateName> rate,
            Set<SupplyName> supply,
            @Nullable Boolean partial,
            @Nullable Boolean selfGenerating,
            @Nullable AuctionLoad loads) {

        /** Whether it takes such accounts when they have no RES and no generator. */
        boolean takes(Classified accounts) {
            return meet(rate, accounts.rate())
                    && meet(supply, accounts.supply())
                    && !Boolean.TRUE.equals(partial)
                    && !Boolean.TRUE.equals(selfGenerating);
        }

        private static <T> boolean meet(Set<T> one, Set<T> other) {
            return one.isEmpty() || other.isEmpty() || !Collections.disjoint(one, other);
        }
    }

    private AuctionLoads() {}

    public static AuctionLoad of(Worksheet sheet, Classification classification) {
        return sheet.inquiry()
                .rulebook()
                .sheet(SHEET, Members.class)
                .find(
                        sheet.inquiry().at(),
                        row -> DataSheet.admits(row.classification(), classification),
                        classification.label())
                .map(entry -> sheet.cited(entry).value().load())
                .orElseGet(() -> ofGroup(sheet, classification));
    }

    /** The price for those who are in a load. Release 0.1.0's tables list them by classification. */
    public static ProposedRow narrow(Worksheet sheet, ProposedRow price, AuctionLoad load) {
        return sheet.inquiry()
                .rulebook()
                .sheet(SHEET, Members.class)
                .find(sheet.inquiry().at(), row -> row.load() == load, load.label())
                .map(entry -> price.classifications(sheet.cited(entry).value().classification().stream()
                        .sorted()
                        .toList()))
                .orElseGet(() -> price.with("Auction load", List.of(load)));
    }

    private static AuctionLoad ofGroup(Worksheet sheet, Classification classification) {
        List<Classified> accounts = sheet.rows("Classifications", Classified.class).stream()
                .map(DataSheet.Entry::value)
                .filter(row -> row.classification() == classification)
                .toList();
        List<AuctionLoad> loads = sheet.rows(GROUPS, Group.class).stream()
                .filter(entry -> accounts.stream().anyMatch(entry.value()::takes))
                .flatMap(entry -> Stream.ofNullable(sheet.cited(entry).value().loads()))
                .distinct()
                .toList();
        if (loads.size() != 1) {
            throw TariffException.missing(
                    null,
                    "The table '" + GROUPS + "' puts " + classification.label() + " in "
                            + (loads.isEmpty() ? "no auction load" : Words.of(loads) + ", not in one load,") + " in "
                            + sheet.inquiry().at() + ".");
        }
        return loads.get(0);
    }
}
