package org.tariffdesk.edi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A functional group as received.
 *
 * @param trailer empty if it has none
 * @param repeated whether an earlier group of its interchange has its control number
 */
record Group(Segment header, List<Transaction> transactions, List<Segment> trailer, boolean repeated) {
    static final String VERSION = "004010";
    static final String NO_TRAILER = "3";

    /** These are never answered by a 997, whatever is wrong with them, or two translators would never stop. */
    boolean acknowledgments() {
        return transactions.isEmpty()
                ? header.at(1).equals("FA")
                : transactions.stream().allMatch(one -> one.set().matches("99[79]"));
    }

    /** With a code for AK905. */
    @Nullable
    Fault fault() {
        String function = acknowledgments() ? "FA" : "GE";
        if (!header.at(1).equals(function)) {
            return new Fault("1", "GS01 must be " + function + ".");
        } else if (!header.at(7).equals("X") || !header.at(8).equals(VERSION)) {
            return new Fault("2", "GS07 must be X, and GS08 " + VERSION + ".");
        } else if (!header.at(6).matches("\\d{1,9}")) {
            return new Fault("6", "GS06 must be a number of up to 9 digits.");
        } else if (repeated) {
            return new Fault("6", "Its GS06 is used earlier in the interchange.");
        } else if (trailer.isEmpty()) {
            return new Fault(NO_TRAILER, "It has no GE.");
        } else if (trailer.get(0).number(2) != header.number(6)) {
            return new Fault("4", "GE02 is not the same as GS06.");
        }
        return trailer.get(0).number(1) == transactions.size()
                ? null
                : new Fault("5", "GE01 must be " + transactions.size() + ", the count of its transactions.");
    }

    /** The count that the sender gave, for AK902. */
    String claimed() {
        return trailer.stream()
                .map(last -> last.at(1))
                .filter(count -> count.matches("\\d{1,6}"))
                .findFirst()
                .orElse(Integer.toString(transactions.size()));
    }
}
