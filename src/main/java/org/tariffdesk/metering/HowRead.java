package org.tariffdesk.metering;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

/** Gathers how files were read, for the one sentence that tells the user, and the warnings on the way. */
final class HowRead {
    private static final int MOST_SAID = 3;

    /** In the sentence's order. */
    enum Trait {
        LENGTH,
        UNIT,
        SOURCE,
        MANNER,
        ZONE
    }

    private final Map<Trait, Set<String>> traits = new EnumMap<>(Trait.class);
    private final Set<FileWarning> warnings = new LinkedHashSet<>();

    void say(Trait trait, String words) {
        traits.computeIfAbsent(trait, unused -> new LinkedHashSet<>()).add(words);
    }

    void warn(String text) {
        warnings.add(new FileWarning(null, text));
    }

    /** {@code text} follows "On 2 November 2025". */
    void warn(LocalDate day, String text) {
        warnings.add(new FileWarning(day, "On " + Words.date(day) + " " + text));
    }

    void add(HowRead other) {
        other.traits.forEach((trait, words) -> words.forEach(each -> say(trait, each)));
        warnings.addAll(other.warnings);
    }

    void warn(Collection<FileWarning> others) {
        warnings.addAll(others);
    }

    List<FileWarning> warnings() {
        return List.copyOf(warnings);
    }

    String said(Trait trait) {
        return Words.and(
                traits.getOrDefault(trait, Set.of()).stream().limit(MOST_SAID).toList());
    }

    /** {@code what} follows the intervals' length, and {@code sum} ends the sentence. */
    String sentence(String what, Hours span, String sum) {
        return Words.capitalized(Stream.of(
                                Stream.of(said(Trait.LENGTH) + " " + what, "from " + said(Trait.SOURCE)),
                                traits.getOrDefault(Trait.MANNER, Set.of()).stream(),
                                Stream.of(said(Trait.ZONE), days(span), sum))
                        .flatMap(parts -> parts)
                        .filter(part -> !part.isEmpty())
                        .collect(joining(", "))
                + ".");
    }

    private static String days(Hours span) {
        LocalDate first = span.clock(span.first()).toLocalDate();
        LocalDate last = span.clock(span.end() - 1).toLocalDate();
        String from = first.getYear() != last.getYear()
                ? Words.date(first)
                : first.getDayOfMonth()
                        + (first.getMonth() == last.getMonth() ? "" : " " + Words.month(first.getMonth()));
        return (first.equals(last) ? "" : from + " to ") + Words.date(last);
    }
}
