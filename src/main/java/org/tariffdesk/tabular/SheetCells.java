package org.tariffdesk.tabular;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Gathers one sheet's cells into rows. */
final class SheetCells {
    private final NavigableMap<Integer, List<Cell>> rows = new TreeMap<>();
    private final BitSet hidden = new BitSet();
    private final Set<Integer> struck = new HashSet<>();
    private final Allowance allowance;

    SheetCells(Allowance allowance) {
        this.allowance = allowance;
    }

    void put(int row, int column, Cell value) {
        allowance.take(row, column, value);
        if (value.flaw().orElse(null) == Flaw.STRUCK) {
            struck.add(row);
        }
        List<Cell> cells = rows.computeIfAbsent(row, unused -> new ArrayList<>());
        while (cells.size() < column) {
            allowance.take(row, cells.size(), Cell.BLANK);
            cells.add(Cell.BLANK);
        }
        if (column == cells.size()) {
            cells.add(value);
        } else {
            cells.set(column, value);
        }
    }

    /** An empty row is no row, hidden or not. */
    void hide(int row) {
        if (rows.containsKey(row)) {
            hidden.set(row);
        }
    }

    /** Each row of a merged range has its first cell's value. */
    void fillDown(int column, int first, int last) {
        List<Cell> top = rows.getOrDefault(first, List.of());
        if (column >= 0 && column < top.size()) {
            rows.subMap(first, false, last, true).keySet().forEach(row -> put(row, column, top.get(column)));
        }
    }

    Grid grid(String file, String sheet) {
        List<Line> lines = new ArrayList<>();
        rows.forEach((number, cells) -> lines.add(new Line(number, cells)));
        return new Grid(file, sheet, lines, hidden.stream().boxed().collect(Collectors.toSet()), struck);
    }
}
