package org.tariffdesk.procurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Which bidders are registered: the applications, membership and credit of Rider MV §4.C to E. */
public final class Qualification {
    private static final int MOST_BIDDERS = 200;

    public enum Requirement implements Term {
        PART_1_APPLICATION,
        PART_2_APPLICATION,
        CERTIFICATIONS,
        INDICATIVE_OFFER,
        FINANCIAL_GUARANTEE,
        MISO_MEMBERSHIP,
        LEGAL_OPINIONS,
        SECURITY;

        @Override
        public String label() {
            return Term.super.label().replace("Miso", "MISO");
        }
    }

    public record Lacking(Occasion at, String bidder, Requirement requirement, boolean foreign, boolean unsecuredCredit)
            implements Case {}

    public record Demand(boolean required, Reason reason) {}

    public record Barred(Reason reason) {}

    public record Standing(
            @Label("Bidder") String bidder,
            @Label("Registered") boolean registered,
            @Label("Unsecured credit") boolean unsecuredCredit,
            @Label("Lacks") List<Requirement> lacks) {}

    private Qualification() {}

    static List<Standing> of(Worksheet sheet, List<AuctionRequest.Bidder> bidders) {
        Require.some(bidders, MOST_BIDDERS, "bidders");
        Require.distinct(bidders, bidder -> Words.key(bidder.name()), "bidders", "name");
        Worksheet.Section credit = SupplierCredit.section(sheet);
        Worksheet.Section part = sheet.section("Qualification", "Registered");
        List<Standing> standings = new ArrayList<>();
        for (AuctionRequest.Bidder bidder : bidders) {
            int index = standings.size();
            String name = Require.name(bidder.name(), Require.item("bidders", index, "name"));
            List<SupplierCredit.Rating> ratings = ratings(bidder);
            boolean unsecured = SupplierCredit.line(
                            sheet,
                            credit,
                            name,
                            ratings,
                            i -> Require.item(
                                    "bidders",
                                    index,
                                    ratings.get(i).agency().name().toLowerCase(Locale.ROOT)))
                    .granted();
            List<Requirement> lacks = new ArrayList<>();
            for (Requirement requirement : Requirement.values()) {
                if (bidder.met() == null || !bidder.met().contains(requirement)) {
                    sheet.decide(new Lacking(sheet.inquiry().at(), name, requirement, bidder.foreign(), unsecured))
                            .find(Barred.class)
                            .ifPresent(barred -> {
                                lacks.add(requirement);
                                part.line(name, barred.reason().says(), barred.reason(), false);
                            });
                }
            }
            if (lacks.isEmpty()) {
                part.line(name, "It lacks nothing that is required", Formula.REGISTERED_BIDDER, true);
            }
            standings.add(new Standing(name, lacks.isEmpty(), unsecured, List.copyOf(lacks)));
        }
        return List.copyOf(standings);
    }

    private static List<SupplierCredit.Rating> ratings(AuctionRequest.Bidder bidder) {
        return Arrays.stream(SupplierCredit.Agency.values())
                .flatMap(agency -> Stream.ofNullable(
                                switch (agency) {
                                    case SP -> bidder.sp();
                                    case MOODYS -> bidder.moodys();
                                    case FITCH -> bidder.fitch();
                                })
                        .map(rating -> new SupplierCredit.Rating(agency, rating, bidder.issuerRatings())))
                .toList();
    }
}
