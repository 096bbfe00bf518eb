package org.tariffdesk.tabular;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.EvaluationCell;
import org.apache.poi.ss.formula.EvaluationSheet;
import org.apache.poi.ss.formula.WorkbookEvaluator;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AreaPtgBase;
import org.apache.poi.ss.formula.ptg.ConcatPtg;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.formula.ptg.NameXPxg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.RangePtg;
import org.apache.poi.xssf.usermodel.BaseXSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * Works a workbook's formulas out afresh, since a script that wrote it leaves their results stale or absent. It takes
 * on only those whose cost is known beforehand: one that builds text or ranges can fill the heap from a few bytes.
 */
final class Formulas extends BaseXSSFEvaluationWorkbook {
    private static final int MOST_STEPS = 10_000_000;
    private static final int STEPS_A_TOKEN = 10;
    private static final long UNBOUNDED = MOST_STEPS + 1L;
    private static final Set<String> FUNCTIONS = Set.of("""
   ABS AND AVERAGE CEILING CHOOSE COUNT COUNTA COUNTIF DATE DAY EDATE EOMONTH FALSE FLOOR HLOOKUP IF IFERROR INDEX
   INT ISBLANK ISNUMBER LOOKUP LOWER MATCH MAX MIN MOD MONTH NOT OR POWER PRODUCT ROUND ROUNDDOWN ROUNDUP SQRT SUM
   SUMIF SUMIFS SUMPRODUCT TIME TRIM TRUE TRUNC UPPER VALUE VLOOKUP YEAR _XLFN.XLOOKUP""".split("\\s+"));

    private final XSSFEvaluationWorkbook book;
    /** Of any sheet. A reference to whole columns stops there. */
    private final int lastRow;

    private long steps;

    private Formulas(XSSFWorkbook workbook) {
        super(workbook);
        book = XSSFEvaluationWorkbook.create(workbook);
        lastRow = IntStream.range(0, workbook.getNumberOfSheets())
                .map(i -> workbook.getSheetAt(i).getLastRowNum())
                .reduce(0, Math::max);
    }

    interface Results {
        /** Empty where the saved result must do. Rows and columns count from 0. */
        Optional<ValueEval> at(String sheet, int row, int column);
    }

    static Results of(byte[] bytes) throws IOException {
        Formulas formulas = new Formulas(new XSSFWorkbook(new ByteArrayInputStream(bytes)));
        WorkbookEvaluator evaluator = new WorkbookEvaluator(formulas, null, null);
        evaluator.setIgnoreMissingWorkbooks(true);
        return (sheet, row, column) -> {
            try {
                return formulas.steps > MOST_STEPS
                        ? Optional.empty()
                        : Optional.of(evaluator.evaluate(
                                formulas.getSheet(formulas.getSheetIndex(sheet)).getCell(row, column)));
            } catch (RuntimeException | StackOverflowError declined) {
                return Optional.empty();
            }
        };
    }

    @Override
    public Ptg[] getFormulaTokens(EvaluationCell cell) {
        Ptg[] tokens = book.getFormulaTokens(cell);
        steps += (long) STEPS_A_TOKEN * tokens.length;
        long reach = Arrays.stream(tokens).mapToLong(this::reach).sum();
        if (steps + reach > MOST_STEPS) {
            throw new UnsupportedOperationException();
        }
        steps += reach;
        return tokens;
    }

    @Override
    public int getSheetIndex(EvaluationSheet sheet) {
        return book.getSheetIndex(sheet);
    }

    @Override
    public EvaluationSheet getSheet(int index) {
        return book.getSheet(index);
    }

    /** How many cells a token may read, or {@link #UNBOUNDED}. */
    private long reach(Ptg token) {
        if (token instanceof AreaPtgBase area) {
            if (area.getLastRow() - area.getFirstRow() == SpreadsheetVersion.EXCEL2007.getLastRowIndex()) {
                area.setLastRow(lastRow);
            }
            return size(area);
        } else if (token instanceof NamePtg name) {
            Ptg[] meaning = book.getName(name).getNameDefinition();
            // POI parses a name's meaning again for itself, so whole columns in it cannot be cut short.
            return meaning.length != 1 || meaning[0] instanceof NamePtg
                    ? UNBOUNDED
                    : meaning[0] instanceof AreaPtgBase area ? size(area) : reach(meaning[0]);
        } else if (token instanceof AbstractFunctionPtg function) {
            // An external function's name is a token of its own.
            return function.isExternalFunction() || FUNCTIONS.contains(function.getName()) ? 0 : UNBOUNDED;
        } else if (token instanceof NameXPxg name) {
            return FUNCTIONS.contains(name.getNameName().toUpperCase(Locale.ROOT))
                            && book.getName(name.getNameName(), -1) == null
                    ? 0
                    : UNBOUNDED;
        }
        return token instanceof ConcatPtg || token instanceof RangePtg ? UNBOUNDED : 0;
    }

    private static long size(AreaPtgBase area) {
        return (area.getLastRow() - area.getFirstRow() + 1L) * (area.getLastColumn() - area.getFirstColumn() + 1);
    }
}
