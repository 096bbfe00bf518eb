package org.tariffdesk.web.suppliers;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.ui.Model;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;
import org.tariffdesk.web.ReplyView;

/** What the pages of this package are made of: an answer and its reasons, then tables, with forms beside them. */
public final class Board {
    public record Section(String title, String verdict, List<Reason> because, List<ReplyView.Detail> details) {}

    private final String title;
    private final String tab;
    private final @Nullable Supplier supplier;
    private final List<Section> sections = new ArrayList<>();
    private final List<RecordTable> tables = new ArrayList<>();
    private final List<RecordForm.View> forms = new ArrayList<>();

    Board(String title, String tab) {
        this(title, tab, null);
    }

    Board(Supplier supplier, String tab) {
        this(supplier.name(), tab, supplier);
    }

    private Board(String title, String tab, @Nullable Supplier supplier) {
        this.title = title;
        this.tab = tab;
        this.supplier = supplier;
    }

    Board with(Section section) {
        sections.add(section);
        return this;
    }

    Board with(RecordTable table) {
        tables.add(table);
        return this;
    }

    Board with(RecordForm.View form) {
        forms.add(form);
        return this;
    }

    String show(Model model) {
        model.addAttribute("title", title)
                .addAttribute("tab", tab)
                .addAttribute("supplier", supplier)
                .addAttribute("sections", sections)
                .addAttribute("tables", tables)
                .addAttribute("forms", forms);
        return "suppliers/board";
    }
}
