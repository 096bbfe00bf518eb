package org.tariffdesk.web.tables;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpSession;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.web.Attempt;

/** A draft's table, and the forms that change its rows. A row is addressed by its position, or as "new". */
@Controller
@RequestMapping("/drafts/{id}/tables/{slug}")
class RowPages {
    private final Drafts drafts;
    private final Versions versions;
    private final Clock clock;
    private final HttpSession session;

    /** The row that an address names, in the draft as it stands, and the filter of the grid that led to it. */
    private record At(Draft draft, Table table, int index, GridFilter filter) {
        boolean adding() {
            return index < 0;
        }

        String gridPath() {
            return TableLinks.of(draft).grid(table.template(), filter);
        }

        /** Back to the grid, at this row. */
        String tablePath() {
            return TableLinks.of(draft)
                    .grid(
                            table.template(),
                            filter.at(adding() ? "" : table.rows().get(index).id()));
        }

        String rowPath() {
            return TableLinks.of(draft).table(table.template()) + "/rows/" + (adding() ? "new" : index);
        }
    }

    RowPages(Drafts drafts, Versions versions, Clock clock, HttpSession session) {
        this.drafts = drafts;
        this.versions = versions;
        this.clock = clock;
        this.session = session;
    }

    @GetMapping
    String table(
            @PathVariable long id, @PathVariable String slug, @RequestParam Map<String, String> given, Model model) {
        Draft draft = drafts.get(id);
        Tables tables = drafts.tables(draft);
        Table table = Workbooks.table(tables, slug);
        List<Problem> problems = Stream.concat(
                        CellChecks.of(tables).stream(), Coverage.problems(tables, table).stream())
                .toList();
        GridFilter filter = GridFilter.of(given);
        session.setAttribute(filterKey(id, slug), filter.at(""));
        Table base = versions.tables(draft.base()).get(table.name());
        model.addAttribute("draft", draft)
                .addAttribute("links", TableLinks.of(draft))
                .addAttribute("filter", filter)
                .addAttribute("grid", GridView.of(table, base, filter, problems, LocalDate.now(clock)))
                .addAttribute(
                        "tableFaults",
                        problems.stream()
                                .filter(problem -> problem.place().equals(table.place()))
                                .toList())
                .addAttribute("schedules", tables.vocabulary().schedules());
        return "drafts/table";
    }

    @GetMapping("/rows/{row}")
    String row(
            @PathVariable long id,
            @PathVariable String slug,
            @PathVariable String row,
            @RequestParam MultiValueMap<String, String> given,
            Model model) {
        At at = at(id, slug, row);
        model.addAttribute(RowForm.GUIDED, given.containsKey(RowForm.GUIDED));
        RowForm form = at.adding()
                ? RowForm.blank(at.table(), drafts.tables(at.draft()), LocalDate.now(clock), given)
                : new RowForm(at.table().rows().get(at.index()), true);
        boolean published = versions.tables(at.draft().base())
                .get(at.table().name())
                .row(form.row().id())
                .isPresent();
        return show(at, at.draft().revision(), form, published && form.row().readable(), model);
    }

    /** {@code when} is "from", to change the row from {@code day} on, or else the row is saved as typed. */
    @PostMapping("/rows/{row}")
    String save(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @PathVariable String slug,
            @PathVariable String row,
            @RequestParam int revision,
            @RequestParam MultiValueMap<String, String> typed,
            Model model,
            RedirectAttributes flash) {
        At at = at(id, slug, row);
        RowForm form = RowForm.typed(at.table().template(), typed);
        boolean guided = typed.containsKey(RowForm.GUIDED);
        model.addAttribute(RowForm.GUIDED, guided);
        boolean fromADate = "from".equals(typed.getFirst("when"));
        String day = requireNonNullElse(typed.getFirst("day"), "");
        boolean drops = typed.containsKey("drops");
        model.addAttribute("drops", drops);
        try {
            if (fromADate && !at.adding() && !form.hasErrors()) {
                form = RowChange.withOwnSource(form, at.table(), at.index(), day("day", day));
            }
            if (!form.hasErrors()) {
                Row whole = form.withNoneForBlanks().row();
                RowEdit edit = at.adding()
                        ? new RowEdit.Add(whole)
                        : RowChange.of(
                                at.table(),
                                at.index(),
                                whole,
                                fromADate ? day("day", day) : null,
                                drops,
                                versions.tables(at.draft().base()));
                drafts.edit(user, id, revision, at.table().name(), edit);
                Table saved = drafts.tables(drafts.get(id)).get(at.table().name());
                flash.addFlashAttribute("done", RowChange.done(at.table(), edit, saved));
                return "redirect:" + (guided ? "/drafts/" + id + "/declare" : at.tablePath());
            }
        } catch (Refused refused) {
            model.addAttribute("refused", refused);
        }
        model.addAttribute("kept", Map.of("day", day));
        return show(at, revision, form, fromADate, model);
    }

    @PostMapping("/rows/{row:\\d+}/end")
    String end(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @PathVariable String slug,
            @PathVariable String row,
            @RequestParam int revision,
            @RequestParam(defaultValue = "") String until,
            RedirectAttributes flash) {
        At at = at(id, slug, row);
        return Attempt.of(flash, at.rowPath(), Map.of("until", until), () -> {
            drafts.edit(user, id, revision, at.table().name(), new RowEdit.End(at.index(), day("until", until)));
            return new Attempt.Done(at.tablePath(), "The row is ended in the draft.");
        });
    }

    @PostMapping("/rows/{row:\\d+}/delete")
    String delete(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @PathVariable String slug,
            @PathVariable String row,
            @RequestParam int revision,
            RedirectAttributes flash) {
        At at = at(id, slug, row);
        return Attempt.of(flash, at.gridPath(), Map.of(), () -> {
            drafts.edit(user, id, revision, at.table().name(), new RowEdit.Delete(at.index()));
            return new Attempt.Done(at.gridPath(), "The row is deleted from the draft.");
        });
    }

    /** The form keeps the revision that it was opened at, since after another's edit its position may be another row's. */
    private static String show(At at, int revision, RowForm form, boolean fromADate, Model model) {
        model.addAttribute("draft", at.draft())
                .addAttribute("revision", revision)
                .addAttribute("template", at.table().template())
                .addAttribute("tablePath", at.tablePath())
                .addAttribute("rowPath", at.rowPath())
                .addAttribute("adding", at.adding())
                .addAttribute("dated", !at.adding() && at.table().template().decides())
                // A word is declared once, so it has no successor row.
                .addAttribute(
                        "declares",
                        List.of(Tables.NAMES, Tables.FACTS).contains(at.table().name()))
                .addAttribute("form", form)
                .addAttribute("fromADate", fromADate);
        return "drafts/row";
    }

    private At at(long id, String slug, String row) {
        Draft draft = drafts.get(id);
        Table table = Workbooks.table(drafts.tables(draft), slug).withEveryFact();
        int index = row.matches("\\d{1,6}") ? Integer.parseInt(row) : -1;
        if (index >= table.rows().size() || (index < 0 && !row.equals("new"))) {
            throw new NotFound("such row");
        }
        return new At(
                draft,
                table,
                index,
                session.getAttribute(filterKey(id, slug)) instanceof GridFilter last ? last : GridFilter.NONE);
    }

    /** The session holds a grid's last filter only for the way back, so a plain link to the grid still opens it afresh. */
    private static String filterKey(long id, String slug) {
        return "filter/" + id + "/" + slug;
    }

    private static LocalDate day(String field, String text) {
        try {
            return Dates.parse(Cell.typed(text));
        } catch (BadValue bad) {
            throw new Refused(field, text.isBlank() ? "Choose the day." : bad.problem() + " " + bad.suggestion());
        }
    }
}
