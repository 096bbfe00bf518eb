package org.tariffdesk.tabular;

import javax.xml.stream.XMLStreamException;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * How far the results that an .xlsx file keeps beside its formulas can be trusted. Excel, LibreOffice and Google Sheets
 * save what they showed. A script works nothing out: openpyxl saves no result, XlsxWriter a 0 unless it is given one, and
 * Apache POI whatever the cell held before.
 */
public final class SavedResults {
    private static final String OURS = "Tariffdesk";
    /** XlsxWriter asks for every file to be worked out afresh, but writes it whole, so nothing in it is left over. */
    private static final String XLSX_WRITER = "124519";

    private String application = "";
    private boolean bySpreadsheet;
    private boolean placeholders;
    private boolean stale;

    SavedResults() {}

    /** For a workbook in which this program saves each formula's result. */
    public static void vouchFor(XSSFWorkbook workbook) {
        workbook.getProperties().getExtendedProperties().setApplication(OURS);
    }

    /** Takes what it needs from an element of the workbook's settings or properties. */
    void note(SheetXml xml) throws XMLStreamException {
        switch (xml.name()) {
            case "Application" -> application = xml.text();
            case "fileVersion" -> bySpreadsheet = true;
            case "calcPr" -> {
                boolean pending = xml.flag("fullCalcOnLoad");
                boolean whole = xml.attribute("calcId").equals(XLSX_WRITER);
                bySpreadsheet = true;
                placeholders = pending || (whole && xml.isOff("calcOnSave"));
                stale = pending && !whole;
            }
            default -> {}
        }
    }

    boolean trusts(String result) {
        if (stale || application.endsWith("POI")) {
            return false;
        }
        return (!placeholders && (bySpreadsheet || application.equals(OURS))) || !result.matches("[-0.]*");
    }
}
