package org.tariffdesk.web.tables;

import java.util.List;
import org.springframework.http.ResponseEntity;
import org.tariffdesk.governance.Version;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Downloads;
import org.tariffdesk.workbook.WorkbookWriter;

/** Workbooks as the pages name and send them. */
final class Workbooks {
    private Workbooks() {}

    static Table table(Tables tables, String slug) {
        return tables.bySlug(slug).orElseThrow(() -> new NotFound("table " + Words.quoted(slug)));
    }

    /** {@code source} is the published version that the tables are, or that their draft began from. */
    static ResponseEntity<byte[]> download(Tables tables, String workbook, Version source) {
        List<Table> sheets = tables.byWorkbook().get(workbook);
        if (sheets == null) {
            throw new NotFound("workbook " + Words.quoted(workbook));
        }
        return Downloads.of(
                workbook + ".xlsx",
                Downloads.WORKBOOK,
                WorkbookWriter.write(sheets, Table.Origin.stamp(source.rulebook())));
    }
}
