package org.tariffdesk.tabular;

import java.util.List;
import java.util.Set;

/**
 * One sheet of a workbook, or one CSV file, without its empty rows.
 *
 * @param sheet the sheet's name; empty for a CSV file
 * @param hidden the numbers of the rows that are hidden
 * @param struck the numbers of the rows that have a struck-through cell
 */
public record Grid(String file, String sheet, List<Line> lines, Set<Integer> hidden, Set<Integer> struck) {}
