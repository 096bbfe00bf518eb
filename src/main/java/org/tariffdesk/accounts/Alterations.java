package org.tariffdesk.accounts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;

/** What one import alters, field by field, and the rows that it does not use. */
public final class Alterations {
    private static final int EXAMPLES = 5;
    private static final int MOST_LISTED = 200;

    /** {@code examples} are the first few, each with its account. */
    public record Altered(
            @Label("Field") String field,
            @Label("Changes") long count,
            @Label("For example") List<String> examples) {}

    /** {@code held} and {@code unused} list the first rows of each kind, and the summary counts them all. */
    public record Report(List<Altered> fields, List<String> held, List<String> unused) {
        static final Report NONE = new Report(List.of(), List.of(), List.of());
    }

    private final Map<String, Altered> fields = new LinkedHashMap<>();
    private final List<String> held = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();
    private long added;
    private long changed;
    private long heldRows;
    private long unusedRows;
    private long fingerprint;
    private long heldFingerprint;

    void added(long rows) {
        added += rows;
    }

    /** {@code doubt} is why the row would be held, if it would. Returns whether to store it. */
    boolean admit(String account, List<Edits.Difference> differences, Optional<String> doubt, boolean released) {
        int hash = Objects.hash(account, differences, doubt.isPresent());
        // A sum, so that the held rows' share is what remains once the others are stored.
        fingerprint += differences.isEmpty() && doubt.isEmpty() ? 0 : hash;
        heldFingerprint += doubt.isPresent() ? hash : 0;
        if (doubt.isPresent() && !released) {
            if (heldRows++ < MOST_LISTED) {
                held.add("Account " + account + ". "
                        + differences.stream()
                                .map(one -> one.field() + ": " + one.words() + ". ")
                                .collect(joining()) + doubt.get());
            }
            return false;
        }
        return true;
    }

    void changed(String account, List<Edits.Difference> differences) {
        changed++;
        for (Edits.Difference one : differences) {
            Altered so = fields.getOrDefault(one.field(), new Altered(one.field(), 0, List.of()));
            fields.put(
                    one.field(),
                    new Altered(
                            one.field(),
                            so.count() + 1,
                            so.count() >= EXAMPLES
                                    ? so.examples()
                                    : Stream.concat(so.examples().stream(), Stream.of(account + ": " + one.words()))
                                            .toList()));
        }
    }

    void unused(String account, String why) {
        if (unusedRows++ < MOST_LISTED) {
            unused.add("Account " + account + ". " + why);
        }
    }

    boolean any() {
        return added + changed > 0;
    }

    /** Whether it does more than add rows. */
    boolean needsALook() {
        return changed + heldRows > 0;
    }

    /** Equal for two runs that alter the same things, whether or not the held rows are released. */
    long fingerprint() {
        return fingerprint;
    }

    /** That of a later run, when only the held rows are left. */
    long heldFingerprint() {
        return heldFingerprint;
    }

    Report report() {
        return new Report(List.copyOf(fields.values()), List.copyOf(held), List.copyOf(unused));
    }

    String summary(long rows) {
        return Words.count(rows, "row") + " read: " + Words.number(added) + " added, " + Words.number(changed)
                + " changed"
                + (heldRows == 0 ? "" : ", " + Words.number(heldRows) + " held for review") + " and "
                + Words.number(rows - added - changed - heldRows) + " the same."
                + (fields.isEmpty()
                        ? ""
                        : " Changed: "
                                + Words.and(fields.values().stream()
                                        .map(one -> one.field() + " (" + Words.number(one.count()) + ")")
                                        .toList())
                                + ".")
                + (unusedRows == 0
                        ? ""
                        : " The file's supply was not used for " + Words.count(unusedRows, "account")
                                + " with later changes recorded here.");
    }
}
