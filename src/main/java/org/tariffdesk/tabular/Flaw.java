package org.tariffdesk.tabular;

import java.util.Optional;
import java.util.Set;
import org.tariffdesk.tariff.Words;

/**
 * Why a cell's value cannot be taken as it stands. The cell's text carries it as a mark, like a spreadsheet's own
 * {@code #REF!}, so the cell stays at fault when it is copied to CSV or kept in a draft.
 */
public enum Flaw {
    ERROR("The cell's formula gives an error, %s.", "Mend it or type the value."),
    UNSAVED(
            "The formula %s has no saved result that can be trusted, since a script wrote the file.",
            "Type the value, or open the file in a spreadsheet, recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in"
                    + " LibreOffice) and save it."),
    REDLINED(
            "Part of the cell is struck through, shown here in brackets: %s.",
            "Delete the text that no longer applies, and take the line off the rest."),
    STRUCK("%s is struck through.", "Delete it or its row if it no longer applies. Otherwise take the line off."),
    GARBLED(
            "%s seems to be in a code page other than Windows-1252, such as a Cyrillic or East Asian one.",
            "Save the file as CSV UTF-8, or as a workbook.");

    private static final Set<String> ERRORS =
            Set.of("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!", "#ERROR!");

    private final String mark = "#" + name() + "! ";
    private final String problem;
    private final String suggestion;

    Flaw(String problem, String suggestion) {
        this.problem = problem;
        this.suggestion = suggestion;
    }

    static Optional<Flaw> of(Cell cell) {
        if (cell.text().startsWith("#")) {
            for (Flaw flaw : values()) {
                if (cell.text().startsWith(flaw.mark) || (flaw == ERROR && ERRORS.contains(cell.text()))) {
                    return Optional.of(flaw);
                }
            }
        }
        return cell.kind() == Cell.Kind.ERROR ? Optional.of(ERROR) : Optional.empty();
    }

    /** A cell that stands for this text and has no value. */
    Cell cell(String text) {
        return new Cell(mark + text, Cell.Kind.ERROR);
    }

    /** The cell with this flaw, and its value still under it. */
    Cell on(Cell cell) {
        return cell.isBlank() || cell.flaw().isPresent() ? cell : cell.with(mark + cell.text());
    }

    /** The cell as it would be without this flaw. */
    public Cell off(Cell cell) {
        return cell.text().startsWith(mark) ? cell.with(cell.text().substring(mark.length())) : cell;
    }

    public BadValue fault(Cell cell) {
        return new BadValue(problem.formatted(Words.quoted(off(cell).trimmed())), suggestion);
    }
}
