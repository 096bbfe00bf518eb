package org.tariffdesk.impact;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Words;

/** A kind's clauses as the subject of a sentence: "Homes (DS-1) on BGS for 6 to 12 months". */
final class Who {
    private static final List<String> IN_THE_PHRASE =
            List.of("rate", "supply", "since", "to", "schedule", "servicePoints.rate");
    private static final String ANY_BUT = "any but ";

    private Who() {}

    static String of(Question<?, ?> question, List<Trait.Clause> clauses, String circumstance) {
        Map<String, String> said = new HashMap<>();
        clauses.forEach(clause -> said.put(clause.path(), clause.words()));
        // No one switches to the supply that they have.
        said.remove("supply", ANY_BUT + said.get("to"));
        String rate = said.getOrDefault("rate", said.getOrDefault("servicePoints.rate", ""));
        String supply = said.get("supply");
        String subject = question.facts().isEmpty() ? "Any request" : "Customers";
        if (!rate.isEmpty() && !rate.startsWith(ANY_BUT)) {
            subject = rate.equals(Rate.DS_1.label())
                    ? "Homes (" + rate + ")"
                    : rate.replace(" or ", " and ") + " customers";
        }
        String details = Stream.concat(
                        Stream.of(
                                        rate.startsWith(ANY_BUT) ? "not " + rate.substring(ANY_BUT.length()) : "",
                                        circumstance)
                                .filter(words -> !words.isEmpty()),
                        clauses.stream()
                                .filter(clause -> !IN_THE_PHRASE.contains(clause.path()))
                                .map(clause -> clause.path().equals("scope")
                                        ? "on "
                                                + (clause.words().equals("whole")
                                                        ? "the whole bill"
                                                        : "a bill with transmission")
                                        : (clause.label().matches("\\S+ \\p{Lu}\\p{Ll}.*")
                                                        ? clause.label()
                                                        : Words.uncapitalized(clause.label()))
                                                + ": " + clause.words()))
                .collect(joining("; "));
        return subject
                + phrase(
                        supply,
                        words -> words.equals(Pick.NOT_GIVEN)
                                ? " on the default supply"
                                : (words.equals(Supply.RES.label()) ? " with " : " on ") + supplies(words))
                + phrase(
                        said.get("since"),
                        words -> (supply == null ? " on their supply" : "") + " for " + words.replace(" earlier", ""))
                + phrase(
                        said.get("to"),
                        words -> (said.containsKey("since") ? "," : "") + " asking for " + supplies(words))
                + phrase(said.get("schedule"), words -> " under " + words)
                + (details.isEmpty() ? "" : " (" + details + ")");
    }

    private static String supplies(String words) {
        return words.replace(ANY_BUT, "any supply but ").replaceAll("(?<![\\w-])RES(?![\\w-])", "a RES");
    }

    private static String phrase(@Nullable String words, UnaryOperator<String> around) {
        return words == null ? "" : around.apply(words);
    }
}
