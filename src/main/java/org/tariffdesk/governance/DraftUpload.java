package org.tariffdesk.governance;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.analysis.Merge;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;
import org.tariffdesk.workbook.TableFiles;

/** Puts uploaded tables into a draft, and notes whatever that undoes or leaves out. */
final class DraftUpload {
    private final Versions versions;
    private final Draft draft;
    private final Tables base;
    private final List<String> notes;

    DraftUpload(Versions versions, Draft draft, List<String> notes) {
        this.versions = versions;
        this.draft = draft;
        this.base = versions.tables(draft.base());
        this.notes = notes;
    }

    Tables into(Tables current, TablesReader.Reading reading) {
        Predicate<Table> amended = table -> reading.amended().contains(table.name());
        List<Table> taken =
                new ArrayList<>(reading.tables().stream().filter(amended).toList());
        reading.tables().stream()
                .filter(amended.negate())
                .collect(Collectors.groupingBy(table -> table.origin().copiedFrom()))
                .forEach((copiedFrom, tables) -> taken.addAll(ontoBase(copiedFrom, tables)));
        Tables edited = current.with(taken);
        Set<Change> kept = Set.copyOf(Comparison.of(base, edited));
        Comparison.of(base, current).stream()
                // A row's change is worded by its neighbours too, so it may read differently though the row is as it
                // was.
                .filter(change ->
                        !kept.contains(change) && !cells(current, change).equals(cells(edited, change)))
                .forEach(change -> notes.add("The upload replaced this change of the draft's: " + change + "."));
        reading.tables().stream()
                .filter(amended.negate())
                .forEach(table -> TableFiles.mostlyRemoved(current.get(table.name()), table)
                        .ifPresent(warning -> notes.add(warning.toString())));
        return edited;
    }

    private static List<List<String>> cells(Tables tables, Change change) {
        return tables.get(change.table()).rows().stream()
                .filter(row -> row.id().equals(change.row()))
                .map(row -> row.texts().stream().filter(text -> !text.isEmpty()).toList())
                .toList();
    }

    /** A workbook downloaded from another version still holds that version's rows, so only its edits are taken. */
    private List<Table> ontoBase(String copiedFrom, List<Table> uploaded) {
        if (copiedFrom.equals(versions.get(draft.base()).rulebook())) {
            return uploaded;
        }
        String file = uploaded.get(0).origin().file();
        Version source = versions.all().stream()
                .filter(version -> version.rulebook().equals(copiedFrom))
                .findFirst()
                .orElse(null);
        if (source == null) {
            uploaded.stream()
                    .filter(this::mayUndoPublished)
                    .forEach(table -> notes.add(table.origin().file()
                            + " does not say which version it came from, and changes to " + table.name()
                            + " have been published. Check in the list of changes that it undoes none of them."));
            return uploaded;
        } else if (source.number() > draft.base()) {
            throw new Refused(
                    "files",
                    file + " comes from version " + source.number() + ", which is newer than this draft. Bring the"
                            + " draft up to date, then upload it again.");
        }
        Tables original = versions.tables(source.number());
        Merge merge = Merge.of(original, original.with(uploaded), base);
        notes.add(file + " was downloaded from version " + source.number()
                + ". Only the edits made in it were taken, so that it undoes nothing in version " + draft.base() + ".");
        notes.addAll(merge.notes());
        return uploaded.stream().map(table -> merge.tables().get(table.name())).toList();
    }

    private boolean mayUndoPublished(Table uploaded) {
        String published = base.get(uploaded.name()).fingerprint();
        return !published.equals(uploaded.fingerprint())
                && !published.equals(versions.tables(1).get(uploaded.name()).fingerprint());
    }
}
