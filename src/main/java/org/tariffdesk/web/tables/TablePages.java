package org.tariffdesk.web.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Words;

/** Reading a published version: the live one, unless the address names another. */
@Controller
class TablePages {
    record Resting(Row assumption, String topic, String says, String source, String schedules, List<Row> rows) {}

    private final Versions versions;

    TablePages(Versions versions) {
        this.versions = versions;
    }

    @GetMapping("/tables")
    String tables(@RequestParam(required = false) @Nullable Integer version, Model model) {
        model.addAttribute("workbooks", chosen(version, model).byWorkbook());
        return "tables/index";
    }

    @GetMapping("/tables/{slug}")
    String table(
            @PathVariable String slug,
            @RequestParam(required = false) @Nullable Integer version,
            @ModelAttribute("filter") GridView.Filter filter,
            Model model) {
        Tables tables = chosen(version, model);
        Table table = Workbooks.table(tables, slug);
        model.addAttribute("grid", GridView.of(table, table, filter, List.of()))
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
        return "redirect:/tables/" + row.template().slug() + (version == null ? "" : "?version=" + version) + "#"
                + row.id();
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

    private Tables chosen(@Nullable Integer version, Model model) {
        model.addAttribute("version", version);
        return versions.tables(number(version));
    }

    private int number(@Nullable Integer version) {
        return version != null ? version : versions.live().version().number();
    }
}
