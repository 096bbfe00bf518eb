package org.tariffdesk.exhibit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.pack.Booklet;
import org.tariffdesk.pack.Chapter;
import org.tariffdesk.ratemaking.CustomerProfile;
import org.tariffdesk.simulation.Group;
import org.tariffdesk.simulation.Migration;
import org.tariffdesk.simulation.Outcome;
import org.tariffdesk.simulation.ProfileImpact;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.simulation.ReportWorkbook;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.simulation.Span;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** The exhibits of one comparison. Each is worked out when it is first wanted. */
public final class Exhibits {
    public enum Kind implements Term {
        TYPICAL_BILLS("Typical bills"),
        REVENUE_PROOF("Revenue proof"),
        IMPACT("Impact"),
        PROFILES("Rider PER profiles"),
        RESPONSE("Customer response");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** What the comparison, its two rulebooks and its population are called. */
    public record Names(String title, String present, String proposed, String population) {}

    private final Side baseline;
    private final Side draft;
    private final Report report;
    private final Names names;
    private final Choices choices;
    private final Map<Kind, Exhibit> made = new EnumMap<>(Kind.class);
    private @Nullable ProfileImpact profiles;

    public Exhibits(Side baseline, Side draft, Report report, Names names, Choices choices) {
        this.baseline = baseline;
        this.draft = draft;
        this.report = report;
        this.names = names;
        this.choices = choices;
    }

    /** Those that this comparison has. */
    public List<Kind> kinds() {
        boolean underPer = !CustomerProfile.all(
                        draft.rulebook(),
                        new Occasion(draft.schedule(), report.setting().span().lastDay()))
                .isEmpty();
        return Stream.of(Kind.values())
                .filter(kind ->
                        (kind != Kind.PROFILES || underPer) && (kind != Kind.RESPONSE || report.migration() != null))
                .toList();
    }

    public Exhibit get(Kind kind) {
        return made.computeIfAbsent(kind, key -> switch (kind) {
            case TYPICAL_BILLS -> typicalBills();
            case REVENUE_PROOF -> {
                ProofTables proof = new ProofTables(
                        report,
                        new ProofLines(
                                report,
                                baseline.rulebook().tables(),
                                draft.rulebook().tables()));
                yield ofRevenue(kind, proof.finding(), proof.tables(), ProofTables.NOTES);
            }
            case IMPACT -> ofRevenue(kind, report.summary(), ImpactTables.of(report), ImpactTables.NOTES);
            case PROFILES -> riderPer();
            case RESPONSE -> {
                Migration migration = requireNonNull(report.migration());
                yield ofRevenue(
                        kind,
                        ResponseTables.finding(report, migration),
                        ResponseTables.of(migration),
                        ResponseTables.notes(migration));
            }
        });
    }

    public List<Exhibit> all() {
        return kinds().stream().map(this::get).toList();
    }

    /** Null where the schedule has no Rider PER, or its profiles cannot be billed, as their exhibit then says. */
    public @Nullable ProfileImpact profiles() {
        get(Kind.PROFILES);
        return profiles;
    }

    public byte[] workbook() {
        return ExhibitWorkbook.of(all());
    }

    public byte[] pdf() {
        Report.Setting setting = report.setting();
        List<Booklet.Particular> cover = new ArrayList<>(particulars(period(setting.span()), population()));
        cover.add(new Booklet.Particular("Result", report.summary()));
        List<Chapter> chapters =
                new ArrayList<>(all().stream().map(Exhibit::chapter).toList());
        if (!setting.changes().isEmpty()) {
            chapters.add(new Chapter(
                    "What is proposed", false, List.of(), List.of(Exhibit.prose("Change", setting.changes()))));
        }
        return new Booklet(
                        "Exhibits",
                        names.title(),
                        setting.synthetic() ? "SYNTHETIC POPULATION" : "",
                        "",
                        "Rulebook " + setting.baselineRulebook() + " to " + setting.draftRulebook(),
                        cover,
                        List.of(),
                        chapters)
                .pdf();
    }

    /** The general report, which has Rider PER's profiles too. */
    public byte[] reportWorkbook() {
        return ReportWorkbook.of(report, names.population(), profiles());
    }

    public Vocabulary vocabulary() {
        return draft.rulebook().vocabulary().plus(baseline.rulebook().vocabulary());
    }

    private Exhibit typicalBills() {
        List<YearMonth> starts = Comparison.of(
                        baseline.rulebook().tables(), draft.rulebook().tables())
                .stream()
                .map(Change::from)
                .filter(Objects::nonNull)
                .map(YearMonth::from)
                .sorted()
                .toList();
        YearMonth simulated = report.setting().span().first();
        Span span = new Span(
                requireNonNullElse(
                        choices.first(),
                        starts.isEmpty() || starts.get(0).isBefore(simulated) ? simulated : starts.get(0)),
                1);
        TypicalBillTables bills = new TypicalBillTables(
                baseline,
                draft,
                IntStream.range(0, span.months()).mapToObj(span::month).toList(),
                requireNonNullElseGet(choices.zone(), this::usualZone),
                choices);
        List<String> notes = new ArrayList<>(bills.notes());
        starts.stream()
                .filter(span.first()::isBefore)
                .findFirst()
                .ifPresent(later -> notes.add("A change starts in " + Words.month(later)
                        + ", so these months do not show all of its effect."));
        return exhibit(
                Kind.TYPICAL_BILLS,
                particulars(period(span), "None: typical customers"),
                bills.finding(),
                bills.tables(),
                notes);
    }

    /** The one whose revenue changes most, so that a change to one zone's price is seen. */
    private ZoneName usualZone() {
        List<Term> zones = vocabulary().terms(RateZone.class);
        return report.breakdowns().getOrDefault("Rate zone", List.of()).stream()
                .sorted(Comparator.comparing((Group group) ->
                                group.total().change().dollars().abs())
                        .thenComparing(Group::accounts)
                        .reversed())
                .flatMap(group -> Terms.find(zones, group.label()).stream())
                .filter(zone -> zone != RateZone.NOT_STATED)
                .map(ZoneName.class::cast)
                .findFirst()
                .orElse(draft.schedule() instanceof Schedule ? RateZone.ZONE_I : RateZone.NOT_STATED);
    }

    private Exhibit riderPer() {
        String finding = "This schedule has no Rider PER in the change's first year.";
        try {
            profiles = ProfileImpact.of(
                            baseline, draft, report.setting().year(), choices.delivery(), choices.draftDelivery())
                    .orElse(null);
        } catch (TariffException unbillable) {
            finding = "Rider PER's profiles could not be billed. " + unbillable.problem();
        }
        String population = "None: the rider's own profiles";
        return profiles == null
                ? exhibit(
                        Kind.PROFILES,
                        particulars(period(report.setting().span()), population),
                        finding,
                        List.of(),
                        List.of())
                : exhibit(
                        Kind.PROFILES,
                        particulars(profiles.period(), population),
                        profiles.summary()
                                + (choices.delivery() == null && choices.draftDelivery() == null
                                        ? ""
                                        : " " + profiles.basis()),
                        ProfileTables.of(profiles),
                        ProfileTables.notes(profiles));
    }

    private Exhibit ofRevenue(Kind kind, String finding, List<Exhibit.Table> tables, List<String> own) {
        List<String> notes = new ArrayList<>(own);
        if (draft.scope() == Scope.SUPPLY) {
            notes.add("Only supply is counted. For transmission, delivery and tax too, simulate whole bills.");
        }
        if (report.migration() != null && kind != Kind.RESPONSE) {
            notes.add("These figures are with no response by customers.");
        }
        report.failures().stream()
                .collect(Collectors.toMap(
                        Outcome::rate, one -> one, (first, next) -> first, () -> new TreeMap<>(Term.ORDER)))
                .values()
                .forEach(one ->
                        notes.add("Left out, for example, is " + one.rate().label() + " account " + one.account() + ". "
                                + String.valueOf(one.failure()).split("(?<=\\.) ", 2)[0]));
        notes.addAll(report.setting().notes());
        return exhibit(kind, particulars(period(report.setting().span()), population()), finding, tables, notes);
    }

    private static Exhibit exhibit(
            Kind kind,
            List<Booklet.Particular> particulars,
            String finding,
            List<Exhibit.Table> tables,
            List<String> notes) {
        return new Exhibit(kind.code(), kind.label(), particulars, finding, tables, notes);
    }

    private String population() {
        return names.population() + " (" + (report.setting().synthetic() ? "synthetic; " : "")
                + Words.count(report.accounts(), "account")
                + (report.failed() == 0
                        ? ""
                        : ", of which " + Words.number(report.failed()) + " could not be billed and are in no total")
                + ")";
    }

    private static String period(Span span) {
        return Words.month(span.first()) + " to " + Words.month(span.month(span.months() - 1));
    }

    private List<Booklet.Particular> particulars(String period, String population) {
        return List.of(
                new Booklet.Particular("Period", period),
                new Booklet.Particular("Present", rulebook(names.present(), baseline)),
                new Booklet.Particular("Proposed", rulebook(names.proposed(), draft)),
                new Booklet.Particular("Population", population));
    }

    private static String rulebook(String name, Side side) {
        return name + ", rulebook " + side.rulebook().version() + ", schedule "
                + side.schedule().label();
    }
}
