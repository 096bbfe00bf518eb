package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.workbook.TableFiles;

/** Turns the Company's meter-read calendar into a draft of the sheet 'Meter reads', since every date rests on it. */
@Service
public class CalendarImport {
    private static final String SHEET = "Meter reads";

    public record Read(
            @Label("Bill group") @Within(min = 1, max = 99) int billGroup,
            @Label("Read date") LocalDate readDate,
            @Label("Billing month") @Nullable LocalDate billingMonth) {
        LocalDate month() {
            return requireNonNullElse(billingMonth, readDate).withDayOfMonth(1);
        }
    }

    private final Versions versions;
    private final Drafts drafts;

    CalendarImport(Versions versions, Drafts drafts) {
        this.versions = versions;
        this.drafts = drafts;
    }

    /** Returns the draft, or empty if the live calendar already has these dates. */
    @Transactional
    public Optional<Draft> propose(User author, String name, InputStream content) {
        Table live = versions.live().rulebook().tables().get(SHEET);
        List<Column> groups = live.template().columns().stream()
                .filter(column -> column.property().equals("read"))
                .toList();
        List<Row> rows = new ArrayList<>(live.rows());
        Map<Integer, Set<Integer>> given = new HashMap<>();
        RecordFile.each(name, content, Read.class, read -> {
            int index = IntStream.range(0, rows.size())
                    .filter(i -> rows.get(i).from().equals(read.month()))
                    .findFirst()
                    .orElseThrow(() -> TariffException.invalid(
                            "readDate", "The sheet 'Meter reads' has no row for this month. An editor can add one."));
            if (read.billGroup() > groups.size()) {
                throw TariffException.invalid("billGroup", "The calendar has bill groups 1 to " + groups.size() + ".");
            } else if (!given.computeIfAbsent(index, month -> new HashSet<>()).add(read.billGroup())) {
                throw TariffException.invalid(
                        "readDate",
                        "This group already has a read in this month. Add a column titled Billing month to tell them apart.");
            }
            rows.set(index, rows.get(index).with(groups.get(read.billGroup() - 1), new Value.Day(read.readDate())));
        });
        if (given.isEmpty()) {
            throw new BadRows(List.of("The file has column titles but no reads."));
        }
        given.forEach((index, numbers) ->
                rows.set(index, numbers.size() == groups.size() ? noLongerSample(rows.get(index)) : rows.get(index)));
        if (rows.equals(live.rows())) {
            return Optional.empty();
        }
        Draft draft = drafts.start(author, "Imported meter-read calendar");
        drafts.upload(
                author,
                draft.id(),
                draft.revision(),
                List.of(new TableFiles.Upload(
                        "meter-reads.csv",
                        CsvText.file(Table.of(live.template(), rows).sheet()))));
        return Optional.of(drafts.get(draft.id()));
    }

    private static Row noLongerSample(Row row) {
        Template template = row.template();
        return row.with(
                        template.column(Column.Role.SAYS),
                        new Value.Text("Bill group {group} has a meter read on {date}."))
                .with(template.column(Column.Role.SOURCE), new Value.Text("The Company's meter-read calendar"))
                .with(template.column(Column.Role.ASSUMPTION), new Value.Blank());
    }
}
