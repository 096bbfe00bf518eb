package org.tariffdesk.web.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;

/** The addresses within one edition: the live rulebook, an older version or a draft. */
record TableLinks(String root, @Nullable Integer version) {
    static TableLinks published(@Nullable Integer version) {
        return new TableLinks("", version);
    }

    static TableLinks of(Draft draft) {
        return new TableLinks("/drafts/" + draft.id(), null);
    }

    public String search(String words) {
        return address("/tables", Map.of("q", words), "");
    }

    public String table(Template template) {
        return grid(template, GridFilter.NONE);
    }

    public String grid(Template template, GridFilter filter) {
        return address("/tables/" + template.slug(), filter.parameters(), filter.row());
    }

    public String row(Row row) {
        return row.template().name().equals(Tables.ASSUMPTIONS)
                ? assumption(row.id())
                : grid(row.template(), GridFilter.NONE.at(row.id()));
    }

    /** A draft may have assumptions that the published page lacks. */
    public String assumption(String id) {
        return root.isEmpty()
                ? address("/assumptions", Map.of(), id)
                : address("/tables/assumptions", GridFilter.NONE.at(id).parameters(), id);
    }

    public String workbook(String name) {
        return address("/workbooks/" + name + ".xlsx", Map.of(), "");
    }

    private String address(String path, Map<String, String> parameters, String fragment) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        if (version != null) {
            query.add("version=" + version);
        }
        parameters.forEach((name, value) -> query.add(name + "=" + UriUtils.encode(value, UTF_8)));
        return root + path + query + (fragment.isEmpty() ? "" : "#" + UriUtils.encode(fragment, UTF_8));
    }
}
