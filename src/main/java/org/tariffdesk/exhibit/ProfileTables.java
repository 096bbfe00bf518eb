package org.tariffdesk.exhibit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.simulation.ProfileImpact;
import org.tariffdesk.tariff.Words;

/** Rider PER's test: the profiles, the rise of each in every zone, and the costs behind those. */
final class ProfileTables {
    private ProfileTables() {}

    static List<Exhibit.Table> of(ProfileImpact impact) {
        List<Exhibit.Line> described = new ArrayList<>();
        List<Exhibit.Line> rises = new ArrayList<>();
        List<Exhibit.Line> costs = new ArrayList<>();
        for (ProfileImpact.Profile profile : impact.profiles()) {
            Entry name = Entry.of("Profile " + profile.number());
            List<ProfileImpact.Cost> zones = impact.costs().stream()
                    .filter(cost -> cost.profile() == profile.number())
                    .toList();
            List<Entry> percents = new ArrayList<>();
            for (ProfileImpact.Cost cost : zones) {
                List<Entry> compared = Entry.compared(Entry.given(cost.baseline()), Entry.given(cost.draft()));
                percents.add(compared.get(compared.size() - 1));
                costs.add(Exhibit.Line.of(
                        name.text(), List.of(Entry.of(cost.zone().label())), compared));
            }
            long over = zones.stream().filter(ProfileImpact.Cost::over).count();
            percents.add(Entry.of(
                    !impact.withDelivery()
                            ? "Not tested"
                            : over == 0 ? "Within" : "Over in " + Words.count(over, "zone")));
            Exhibit.Line rise = Exhibit.Line.of("", List.of(name), percents);
            rises.add(impact.withDelivery() && over > 0 ? rise.asTotal() : rise);
            described.add(Exhibit.Line.of(
                    "", List.of(name), List.of(Entry.of(profile.usage()), Entry.Format.WHOLE.of(profile.yearlyKwh()))));
        }
        List<String> zones = Stream.concat(
                        ProfileImpact.ZONES.stream().map(RateZone::label),
                        Stream.of(Words.number(impact.limitPercent()) + "% limit"))
                .toList();
        return List.of(
                new Exhibit.Table(
                        "Change in a year's cost", Exhibit.Weight.MAIN, List.of("Profile"), zones, rises, List.of()),
                new Exhibit.Table(
                        "The profiles",
                        Exhibit.Weight.MAIN,
                        List.of("Profile", "kWh a month", "kWh a year"),
                        described,
                        List.of()),
                new Exhibit.Table(
                        "A year's cost",
                        Exhibit.Weight.DETAIL,
                        List.of("Rate zone"),
                        Exhibit.COMPARED,
                        costs,
                        List.of()));
    }

    static List<String> notes(ProfileImpact impact) {
        return List.of(
                impact.limit().says() + " (" + impact.limit().source() + ")",
                impact.basis(),
                "The months are the change's first June to May. Of a change that has several, or starts after June, the hardest on customers is shown.",
                "Both sides are billed for the same months, so a rise that the present rulebook already holds is not counted. The rider sets each June's prices against the last June's.");
    }
}
