package org.tariffdesk.edi;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

/** How a file fared, in words. */
final class Tally {
    private static final int MOST_PROBLEMS = 5;

    private final List<String> problems = new ArrayList<>();
    private final Set<Long> acknowledged = new HashSet<>();
    private final Set<Long> declined = new HashSet<>();
    private int accepted;
    private int rejected;
    private int broken;
    private int otherAcknowledgments;
    private int tests;

    void request(boolean wasAccepted) {
        accepted += wasAccepted ? 1 : 0;
        rejected += wasAccepted ? 0 : 1;
    }

    void receipt(EdiNotices.Receipt receipt) {
        acknowledged.addAll(receipt.accepted());
        declined.addAll(receipt.rejected());
    }

    void otherAcknowledgment() {
        otherAcknowledgments++;
    }

    void test() {
        tests++;
    }

    /** {@code transactions} were not read because of it. */
    void problem(String place, String words, int transactions) {
        problems.add(place + ": " + words);
        broken += transactions;
    }

    /** Whether there were faults in its envelopes, and nothing else. */
    boolean unread() {
        return !problems.isEmpty()
                && accepted + rejected + acknowledged.size() + declined.size() + otherAcknowledgments == 0;
    }

    String summary() {
        declined.removeAll(acknowledged);
        Stream<String> counts = Stream.of(
                unread() ? "Nothing in the file was acted on." : "",
                tests == 0 ? "" : Words.count(tests, "interchange") + " marked as a test, of which nothing is kept.",
                accepted + rejected == 0
                        ? ""
                        : Words.count(accepted, "request") + " accepted, and " + Words.number(rejected) + " rejected.",
                count(acknowledged.size(), "notice", "acknowledged"),
                count(declined.size(), "notice", "not accepted"),
                count(otherAcknowledgments, "acknowledgment", "bore on no notice of the sender's"),
                count(broken, "transaction", "could not be read"));
        String more = problems.size() > MOST_PROBLEMS ? "The response has the other faults." : "";
        String all = Stream.concat(counts, Stream.concat(problems.stream().limit(MOST_PROBLEMS), Stream.of(more)))
                .filter(sentence -> !sentence.isEmpty())
                .collect(joining(" "));
        return all.isEmpty() ? "The file holds no transaction." : all;
    }

    private static String count(int count, String noun, String words) {
        return count == 0 ? "" : Words.count(count, noun) + " " + words + ".";
    }
}
