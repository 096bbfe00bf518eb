package org.tariffdesk.pack;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.impact.Impact;
import org.tariffdesk.pack.Booklet.Particular;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.Marked;
import org.tariffdesk.tariff.Words;

/** Everything that is filed with a change: what it is, what it does to prices and bills, and who approved it. */
public final class Pack {

    private final Cover cover;
    private final @Nullable Tables before;
    private final Tables after;
    private final List<Change> changes;
    private final @Nullable Impact impact;

    private Pack(Cover cover, @Nullable Tables before, Tables after, @Nullable Impact impact) {
        this.cover = cover;
        this.before = before;
        this.after = after;
        this.changes = before == null ? List.of() : Comparison.of(before, after);
        this.impact = impact;
    }

    public static Pack of(Cover cover, Tables before, Tables after, Impact impact) {
        return new Pack(cover, before, after, impact);
    }

    /** For a rulebook that follows no other, and so has only its prices to show. */
    public static Pack first(Cover cover, Tables tables) {
        return new Pack(cover, null, tables, null);
    }

    public byte[] pdf() {
        return new Booklet(
                        "Tariff filing",
                        cover.title(),
                        cover.standing().banner(),
                        cover.docket(),
                        hashes(),
                        particulars(),
                        cautions(),
                        chapters())
                .pdf();
    }

    public byte[] workbook() {
        return PackWorkbook.of(this);
    }

    Cover cover() {
        return cover;
    }

    private String hashes() {
        return "Rulebook " + (before == null ? "" : before.version() + " to ") + after.version();
    }

    List<Particular> particulars() {
        boolean published = cover.standing().published();
        TreeSet<LocalDate> days = changes.stream()
                .flatMap(change -> Stream.ofNullable(change.from()))
                .filter(day -> !day.equals(LocalDate.MIN))
                .collect(Collectors.toCollection(TreeSet::new));
        String effect = days.size() <= 3
                ? Words.and(days.stream().map(Words::date).toList())
                : "On " + days.size() + " days, from " + Words.date(days.first()) + " to " + Words.date(days.last());
        long tables = changes.stream().map(Change::table).distinct().count();
        return Stream.of(
                        new Particular("Status", cover.standing().words()),
                        new Particular(
                                "Docket", cover.docket().isEmpty() && !published ? "Not known yet" : cover.docket()),
                        new Particular("Reason", cover.reason()),
                        new Particular(published ? "Takes effect" : "Would take effect", effect),
                        new Particular(
                                "Changes",
                                before == null
                                        ? ""
                                        : changes.isEmpty()
                                                ? "None"
                                                : Words.number(changes.size()) + ", in "
                                                        + Words.count(tables, "table")),
                        new Particular("Written by", cover.authors()),
                        new Particular(
                                "Approved by",
                                published || cover.standing() == Cover.Standing.FOLDERS ? cover.approver() : "No one"),
                        new Particular(published ? "Published" : "Prepared", Words.date(cover.day())),
                        new Particular(
                                "Rulebook before", before == null ? "" : cover.before() + ", hash " + before.version()),
                        new Particular(
                                before == null ? "Rulebook" : "Rulebook after",
                                cover.after() + ", hash " + after.version()))
                .filter(particular -> !particular.text().isEmpty())
                .toList();
    }

    List<String> cautions() {
        List<String> cautions = new ArrayList<>(cover.cautions());
        if (changes.stream().anyMatch(change -> change.reachesBefore(cover.day()))) {
            cautions.add("This change reaches into the past: it alters answers for days before "
                    + Words.date(cover.day()) + ".");
        }

        return cautions;
    }

    List<TypicalBill> typicalBills() {
        return impact == null ? List.of() : impact.typicalBills();
    }

    List<Chapter> chapters() {
        List<Chapter> chapters = new ArrayList<>();
        if (before != null && !changes.isEmpty()) {
            chapters.add(changesInWords());
            Redline.of(before, after, changes).ifPresent(chapters::add);
        }
        chapters.add(InformationalSheet.of(requireNonNullElse(before, after), after, changes, cover.day()));
        if (!typicalBills().isEmpty()) {
            chapters.add(TypicalBills.chapter(typicalBills()));
        }
        if (impact != null && !changes.isEmpty()) {
            chapters.add(impact(impact));
        }
        return chapters;
    }

    /** "1 Jun 2027", where a column has no room for the month. */
    static String shortDate(LocalDate day) {
        return day.getDayOfMonth() + " " + shortMonth(YearMonth.from(day));
    }

    static String shortMonth(YearMonth month) {
        return Words.month(month.getMonth()).substring(0, 3) + " " + month.getYear();
    }

    private Chapter changesInWords() {
        List<Listing.Entry> entries = IntStream.range(0, changes.size())
                .mapToObj(at -> {
                    Change change = changes.get(at);
                    Marked number = Marked.of(Words.number(at + 1)).holding(BigDecimal.valueOf(at + 1L));
                    return new Listing.Entry(
                            change.table(),
                            List.of(number, Marked.of(change.sentence() + "."), Marked.of(change.row())));
                })
                .toList();
        List<Listing.Heading> columns =
                List.of(Listing.Heading.figure("No."), Listing.Heading.text("Change"), Listing.Heading.brief("Row"));
        return new Chapter(
                "The changes", false, List.of(), List.of(new Listing("", "Changes", columns, entries, List.of())));
    }

    private static Chapter impact(Impact impact) {
        // One that could not be worked out has no method, and its limits say why.
        List<String> notes = impact.method().isEmpty()
                ? List.of("The impact and the typical bills are not known.")
                : List.of(
                        impact.headline() + (impact.typicalBills().isEmpty() ? " No typical bill moves." : ""),
                        impact.method());
        List<Listing.Entry> kinds = impact.kinds().stream()
                .collect(Collectors.groupingBy(Impact.Kind::questionTitle, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .map(kind -> Listing.Entry.of(kind.questionTitle(), kind.sentence(), kind.before(), kind.after()))
                .toList();
        List<Listing.Heading> columns = List.of(
                Listing.Heading.text("Customers, and what changes for them"),
                new Listing.Heading("An example before", Listing.Kind.PROSE),
                new Listing.Heading("The same after", Listing.Kind.PROSE));
        List<Listing.Entry> limits = impact.limits().stream()
                .map(limit -> Listing.Entry.of("", limit))
                .toList();
        return new Chapter(
                "Impact",
                false,
                notes,
                Stream.of(
                                new Listing("Who is answered differently", "Impact", columns, kinds, List.of()),
                                new Listing(
                                        "Limits",
                                        "Limits",
                                        List.of(Listing.Heading.text("What this cannot show")),
                                        limits,
                                        List.of()))
                        .filter(listing -> !listing.entries().isEmpty())
                        .toList());
    }
}
