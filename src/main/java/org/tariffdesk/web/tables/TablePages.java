package org.tariffdesk.web.tables;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Words;

/** Reading and searching a published version, the live one unless the address names another, and a draft's index. */
@Controller
class TablePages {
    record Resting(Row assumption, String topic, String says, String source, String schedules, List<Row> rows) {}

    private final Versions versions;
    private final Drafts drafts;
    private final Clock clock;

    TablePages(Versions versions, Drafts drafts, Clock clock) {
        this.versions = versions;
        this.drafts = drafts;
        this.clock = clock;
    }

    @GetMapping("/tables")
    String tables(
            @RequestParam(required = false) @Nullable Integer version,
            @RequestParam(defaultValue = "") String q,
            Model model) {
        Tables tables = chosen(version, model);
        find(tables, tables, q, model);
        return "tables/index";
    }

    @GetMapping("/drafts/{id}/tables")
    String draftTables(@PathVariable long id, @RequestParam(defaultValue = "") String q, Model model) {
        Draft draft = drafts.get(id);
        model.addAttribute("draft", draft).addAttribute("links", TableLinks.of(draft));
        find(drafts.tables(draft), versions.tables(draft.base()), q, model);
        return "drafts/tables";
    }

    @GetMapping("/tables/{slug}")
    String table(
            @PathVariable String slug,
            @RequestParam(required = false) @Nullable Integer version,
            @RequestParam Map<String, String> given,
            Model model) {
        Tables tables = chosen(version, model);
        Table table = Workbooks.table(tables, slug);
        GridFilter filter = GridFilter.of(given);
        model.addAttribute("grid", GridView.of(table, table, filter, List.of(), LocalDate.now(clock)))
                .addAttribute("filter", filter)
                .addAttribute("schedules", tables.vocabulary().schedules());
        return "tables/table";
    }

    /** Where an answer's citation leads. */
    @GetMapping("/rows/{id}")
    String row(@PathVariable String id, @RequestParam(required = false) @Nullable Integer version) {
        Row row = versions.tables(number(version))
                .rows()
                .filter(candidate -> candidate.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new NotFound("row " + Words.quoted(id) + " in version " + number(version)));
        return "redirect:" + TableLinks.published(version).row(row);
    }

    @GetMapping("/assumptions")
    String assumptions(@RequestParam(required = false) @Nullable Integer version, Model model) {
        Tables tables = chosen(version, model);
        Table assumptions = tables.get(Tables.ASSUMPTIONS);
        model.addAttribute(
                "assumptions",
                assumptions.rows().stream()
                        .map(assumption -> new Resting(
                                assumption,
                                assumption.text(Column.Role.OUTCOME),
                                assumption.text(Column.Role.SAYS),
                                assumption.text(Column.Role.SOURCE),
                                assumption.text(Column.Role.SCHEDULE),
                                tables.rows()
                                        .filter(row -> row.assumptionIds().contains(assumption.id()))
                                        .toList()))
                        .toList());
        return "tables/assumptions";
    }

    @GetMapping("/workbooks/{name}.xlsx")
    ResponseEntity<byte[]> download(
            @PathVariable String name, @RequestParam(required = false) @Nullable Integer version) {
        int number = number(version);
        return Workbooks.download(versions.tables(number), name, versions.get(number));
    }

    /** The index, or else what the words find. */
    private void find(Tables tables, Tables base, String typed, Model model) {
        String words = Query.tidy(typed);
        model.addAttribute("q", words);
        if (words.isEmpty()) {
            model.addAttribute("index", TableIndex.of(tables, base));
        } else {
            model.addAttribute("results", new RulebookSearch(tables, LocalDate.now(clock)).find(words));
        }
    }

    private Tables chosen(@Nullable Integer version, Model model) {
        model.addAttribute("version", version).addAttribute("links", TableLinks.published(version));
        return versions.tables(number(version));
    }

    private int number(@Nullable Integer version) {
        return version != null ? version : versions.live().version().number();
    }
}
