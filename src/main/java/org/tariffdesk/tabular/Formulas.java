package org.tariffdesk.tabular;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.apache.poi.ss.formula.EvaluationCell;
import org.apache.poi.ss.formula.EvaluationSheet;
import org.apache.poi.ss.formula.WorkbookEvaluator;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AreaI;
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
    private static final int MOST_STEPS = 5_000_000;
    private static final Set<String> FUNCTIONS = Set.of(
            "ABS AND AVERAGE CEILING CHOOSE COUNT COUNTA DATE DAY FALSE FLOOR HLOOKUP IF INDEX INT ISBLANK ISNUMBER LOWER MATCH MAX MIN MOD MONTH NOT OR POWER PRODUCT ROUND ROUNDDOWN ROUNDUP SQRT SUM SUMPRODUCT TIME TRIM TRUE TRUNC UPPER VALUE VLOOKUP YEAR"
                    .split(" "));

    private final XSSFEvaluationWorkbook book;
    private long steps;

    private Formulas(XSSFWorkbook workbook) {
        super(workbook);
        book = XSSFEvaluationWorkbook.create(workbook);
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
        for (Ptg token : tokens) {
            steps += token instanceof AreaI area
                    ? (area.getLastRow() - area.getFirstRow() + 1L) * (area.getLastColumn() - area.getFirstColumn() + 1)
                    : 10;
            if (steps > MOST_STEPS || unbounded(token)) {
                throw new UnsupportedOperationException();
            }
        }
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

    private static boolean unbounded(Ptg token) {
        return token instanceof AbstractFunctionPtg function
                ? !FUNCTIONS.contains(function.getName())
                : token instanceof ConcatPtg
                        || token instanceof RangePtg
                        || token instanceof NamePtg
                        || token instanceof NameXPxg;
    }
}
