package org.tariffdesk.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Released;
import org.tariffdesk.workbook.Shipped;

/** Two drafts that end and continue the same rows. */
class MergeTest {
    private static final Tables SHIPPED = few(Shipped.tables(), "Prices", "Fees", "Minimum terms", "Other charges");
    private static final LocalDate JANUARY = LocalDate.of(2027, 1, 1);

    private record Dated(boolean live, LocalDate day, List<Term> schedules, List<Term> choices, int figure) {}

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void februarysPriceAndJunesBothStandWhicheverIsPublishedFirst(boolean februaryFirst) {
        Tables february = Edits.changeFrom(SHIPPED, "PX-214", "2027-02-01", "Amount", "-0.03");
        Tables june = Edits.changeFrom(SHIPPED, "PX-214", "2027-06-01", "Amount", "-0.04");

        Merge merge = februaryFirst ? Merge.of(SHIPPED, june, february) : Merge.of(SHIPPED, february, june);

        assertThat(pea(merge.tables(), "2026-10-01"))
                .containsExactly("2026-10-01 2027-02-01 -0.028", "2027-02-01 2027-06-01 -0.03", "2027-06-01  -0.04");
        assertThat(merge.conflicts()).isEmpty();
        assertThat(merge.renames()).singleElement().asString().contains("has its own PX-468", "called PX-469");
        assertThat(Edits.cell(merge.tables(), "PX-468", "Amount")).isEqualTo(februaryFirst ? "-0.03" : "-0.04");
        assertThat(Edit.between(februaryFirst ? february : june, merge.tables()))
                .isEqualTo(Edit.between(SHIPPED, februaryFirst ? june : february));
    }

    @Test
    void fromTheSameDayTheLiveFigureStandsAndTheOtherIsReported() {
        Tables live = Edits.changeFrom(SHIPPED, "PX-214", "2027-02-01", "Amount", "-0.03");

        Merge merge = Merge.of(SHIPPED, Edits.changeFrom(SHIPPED, "PX-214", "2027-02-01", "Amount", "-0.04"), live);

        assertThat(merge.tables().version()).isEqualTo(live.version());
        assertThat(merge.notes())
                .containsExactly(
                        "Prices: PX-468, Amount: the live rulebook's -0.03 was kept from 1 February 2027, in place of -0.04.");
    }

    @Test
    void aFigureThatIsFiledAgainUnchangedIsNotTakenForACopy() {
        Tables june = Edits.changeFrom(SHIPPED, "PX-214", "2027-06-01", "Source", "Sheet 132");

        Merge merge = Merge.of(SHIPPED, june, Edits.changeFrom(SHIPPED, "PX-214", "2027-02-01", "Amount", "-0.03"));

        assertThat(pea(merge.tables(), "2027-02-01"))
                .containsExactly("2027-02-01 2027-06-01 -0.03", "2027-06-01  -0.028");
    }

    @Test
    void aLaterRowDoesNotUndoAnEarlierChangeToAnotherCell() {
        Merge merge = Merge.of(
                SHIPPED,
                Edits.changeFrom(SHIPPED, "MT-01", "2027-06-01", "Held for the contract period", "Yes"),
                Edits.changeFrom(SHIPPED, "MT-01", "2027-02-01", "Minimum term", "6"));

        assertThat(Edits.row(merge.tables(), "MT-10").texts()).contains("2027-06-01", "6", "Yes");
        assertThat(merge.conflicts()).singleElement().asString().contains("takes the live rulebook's 6 months");
    }

    @Test
    void anEndOnEitherSideStopsTheOthersEarlierChangeAndLosesToNoLaterOneUnseen() {
        Tables endsInJune = Edits.set(SHIPPED, "PX-214", "Until", "2027-06-01");
        Tables february = Edits.changeFrom(SHIPPED, "PX-214", "2027-02-01", "Amount", "-0.03");
        Tables july = Edits.changeFrom(SHIPPED, "PX-214", "2027-07-01", "Amount", "-0.03");

        assertThat(List.of(Merge.of(SHIPPED, endsInJune, february), Merge.of(SHIPPED, february, endsInJune)))
                .allSatisfy(merge -> {
                    assertThat(pea(merge.tables(), "2027-02-01")).containsExactly("2027-02-01 2027-06-01 -0.03");
                    assertThat(merge.conflicts()).isEmpty();
                });
        assertThat(Merge.of(SHIPPED, july, endsInJune).conflicts())
                .singleElement()
                .asString()
                .contains("PX-214 no longer applies in the live rulebook", "-0.03");
        assertThat(Merge.of(SHIPPED, endsInJune, july).conflicts())
                .containsExactly("Prices: PX-468 was not removed, because the live rulebook has changed it.");
    }

    @Test
    void aRowThatOneSideCutsAtALimitIsMergedOnBothSidesOfIt() {
        Tables base = Changes.apply(SHIPPED, Changes.added("facts", "Name|Type|Default", "size|Whole number|0"));
        Tables june = Changes.apply(
                base,
                Changes.sheet(
                        "prices",
                        "Change|ID|Schedule|From|Until|Price|size below|size at least|Amount|Says|Source",
                        "Change|PX-214|||2027-06-01||||||",
                        "Add|PX-468|AIC-1|2027-06-01||PEA|5||-0.028|It applies.|Order",
                        "Add|PX-469|AIC-1|2027-06-01||PEA||5|0|It applies.|Order"));

        Tables merged = Merge.of(base, june, Edits.changeFrom(base, "PX-214", "2027-02-01", "Amount", "-0.03"))
                .tables();

        assertThat(pea(merged, "2027-02-01"))
                .containsExactlyInAnyOrder("2027-02-01 2027-06-01 -0.03", "2027-06-01  -0.028", "2027-06-01  0");
        assertThat(Coverage.problems(merged, merged.get("Prices"))).isEmpty();
    }

    @Test
    void anIdThatTheLiveRulebookUsesInAnotherTableIsGivenUp() {
        Tables live =
                Edits.set(Edits.changeFrom(SHIPPED, "FE-01", "2027-02-01", "Amount", "60"), "FE-04", "ID", "NEW-1");
        Tables draft =
                Edits.set(Edits.changeFrom(SHIPPED, "PX-214", "2027-06-01", "Amount", "0"), "PX-468", "ID", "NEW-1");

        assertThat(CellChecks.of(Merge.of(SHIPPED, draft, live).tables())).isEmpty();
    }

    @Test
    void pricesThatStaffEnteredInTheLastReleaseStandForTheirOwnMonths() {
        Tables released = few(Released.TABLES, "Prices", "Fees", "Minimum terms", "Other charges");
        Tables staff = Edits.changeFrom(released, "PX-101", "2026-02-01", "Amount", "-0.5");
        staff = Edits.changeFrom(staff, "PX-135", "2026-03-01", "Amount", "-0.6");
        // The filed supply cost goes by rate, which the sample did not.
        staff = Edits.changeFrom(staff, "PX-096", "2026-02-01", "Amount", "0.3");

        Merge merge = Merge.of(released, SHIPPED, staff);

        assertThat(pea(merge.tables(), "2026-01-01"))
                .startsWith(
                        "2026-01-01 2026-02-01 -0.456",
                        "2026-02-01 2026-03-01 -0.5",
                        "2026-03-01 2026-04-01 -0.6",
                        "2026-04-01 2026-05-01 -0.88");
        assertThat(merge.conflicts())
                .anyMatch(note -> note.contains("-0.5 was kept from 1 February 2026, in place of -0.519"));
        assertThat(Coverage.problems(merge.tables(), merge.tables().get("Prices")))
                .isEmpty();
        assertThat(CellChecks.of(merge.tables())).isEmpty();
    }

    /** Each side changes random schedules and choices of one row from random months. */
    @ParameterizedTest
    @CsvSource({
        "PX-214, Rate zone, Amount",
        "PX-134, Voltage, Amount",
        "MT-04, Placement, Minimum term",
        "OC-03, Rate, Line"
    })
    void everyCaseGetsTheLatestChangeThatWasMadeForIt(String id, String key, String figure) {
        Row row = Edits.row(SHIPPED, id);
        Random random = new Random(id.hashCode());
        for (int trial = 0; trial < 8; trial++) {
            List<Dated> changes = IntStream.range(0, 4)
                    .mapToObj(i -> new Dated(
                            i % 2 == 0,
                            JANUARY.plusMonths(random.nextInt(4)),
                            some(terms(row, "Schedule"), random),
                            some(terms(row, key), random),
                            91 + i))
                    // Of two on one day, the live one is last and so stands.
                    .sorted(Comparator.comparing(Dated::day).thenComparing(Dated::live))
                    .toList();

            Tables merged = Merge.of(
                            SHIPPED, side(row, key, figure, changes, false), side(row, key, figure, changes, true))
                    .tables();

            assertThat(merged.rows().map(Row::id)).doesNotHaveDuplicates();
            assertThat(Comparison.of(SHIPPED, merged))
                    .as("%s", changes)
                    .noneMatch(change -> change.reachesBefore(JANUARY));
            for (int month = -1; month < 5; month++) {
                LocalDate day = JANUARY.plusMonths(month);
                List<Row> rows = descendants(merged, row, day);
                for (Term schedule : terms(row, "Schedule")) {
                    for (Term choice : terms(row, key)) {
                        String expected = changes.stream()
                                .filter(change -> !change.day().isAfter(day)
                                        && change.schedules().contains(schedule)
                                        && change.choices().contains(choice))
                                .map(change -> Integer.toString(change.figure()))
                                .reduce(row.cell(figure).text(), (earlier, later) -> later);
                        assertThat(rows)
                                .filteredOn(each -> terms(each, "Schedule").contains(schedule)
                                        && terms(each, key).contains(choice))
                                .extracting(each -> each.cell(figure).text())
                                .as("%s, %s on %s after %s", schedule, choice, day, changes)
                                .containsExactly(expected);
                    }
                }
            }
        }
    }

    private static Tables side(Row first, String key, String figure, List<Dated> changes, boolean live) {
        Tables tables = SHIPPED;
        for (Dated change : changes.stream().filter(each -> each.live() == live).toList()) {
            Row chosen = first.with("Schedule", String.join(", ", Terms.labels(change.schedules())))
                    .with(key, String.join(", ", Terms.labels(change.choices())));
            for (Row row : descendants(tables, first, change.day())) {
                if (Cases.meet(row, chosen)) {
                    Table table = tables.get(first.template().name());
                    Row changed = Cases.within(row, chosen).with(figure, Integer.toString(change.figure()));
                    int index = table.rows().indexOf(table.row(row.id()).orElseThrow());
                    tables = tables.with(
                            List.of(new RowEdit.ChangeFrom(index, change.day(), changed).applyTo(table, tables)));
                }
            }
        }
        return tables;
    }

    private static List<Row> descendants(Tables tables, Row first, LocalDate day) {
        Set<String> others = RowIds.taken(SHIPPED);
        others.remove(first.id());
        return tables.get(first.template().name()).rows().stream()
                .filter(row -> row.inForceOn(day) && !others.contains(row.id()))
                .toList();
    }

    /** Every edit reads a whole edition again, so the tests keep theirs small. */
    private static Tables few(Tables tables, String... names) {
        return new Tables(Stream.concat(
                        Stream.of(Tables.NAMES, Tables.FACTS, Tables.SCHEDULES, Tables.ASSUMPTIONS), Stream.of(names))
                .map(tables::get)
                .toList());
    }

    private static List<Term> terms(Row row, String title) {
        return row.cell(title) instanceof Value.Chosen chosen
                ? chosen.terms()
                : ((ValueType.Choice) row.template().titled(title).orElseThrow().type()).offered();
    }

    private static List<Term> some(List<Term> terms, Random random) {
        List<Term> some = terms.stream().filter(term -> random.nextBoolean()).toList();
        return some.isEmpty() ? terms : some;
    }

    private static List<String> pea(Tables tables, String since) {
        return tables.get("Prices").rows().stream()
                .filter(row -> row.cell("Price").text().startsWith("PEA")
                        && !row.from().isBefore(LocalDate.parse(since)))
                .map(row -> row.from() + " " + row.cell("Until").text() + " "
                        + row.cell("Amount").text())
                .sorted()
                .toList();
    }
}
