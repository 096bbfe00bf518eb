package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tabular.Titles;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/**
 * Matches a row of titles to one record's fields. A field takes the column with its own title or, if there is none, one
 * that says the same in a billing system's words: {@code CUST_NM}, {@code Service Address}, {@code Rate Class}.
 */
final class ColumnTitles {

    /** Trying every wording is slow, and a row may have thousands of cells. */
    private static final int MOST_WORDED = 500;

    /** Other words for a field, by its label. */
    private static final Map<String, List<String>> SYNONYMS = Map.of(
            "Rate", List.of("tariff", "rate schedule", "delivery rate", "delivery class", "service class"),
            "Bill group", List.of("cycle", "billing cycle", "reading cycle", "meter reading cycle", "billing group"),
            "Opened on", List.of("opening", "move in", "turn on", "connection"),
            "Closed on", List.of("closing", "move out", "turn off", "disconnection", "termination"),
            "Since", List.of("supply since", "supply start", "supply effective", "supply date"),
            "Supplier", List.of("supplier duns", "res duns"),
            "Yearly usage (kWh)", List.of("annual usage", "annual kwh", "yearly kwh"),
            "Peak (kW)", List.of("peak demand", "maximum demand", "demand kw", "maximum kw"),
            "Month", List.of("billing month"),
            "Service point", List.of("sp id", "point of delivery"));

    /** What the columns were read as. {@code worded} are those that have other words than ours. */
    record Reading(
            Class<? extends Record> type,
            List<Field> fields,
            Titles titles,
            Titles.Matched<Field> matched,
            Map<Integer, Field> worded) {
        /** A file of balances may also give the Customer Name, so other words count only for a kind that is all there. */
        static final Comparator<Reading> BY_FIT = Comparator.comparing(
                        (Reading one) -> one.columns().size()
                                - (one.lacking().anyMatch(Field::required)
                                        ? one.worded().size()
                                        : 0))
                .thenComparing(one -> one.columns().size())
                .thenComparing(one -> -one.missing().size());

        Map<Field, Integer> columns() {
            return matched.columns();
        }

        /** The titles that it cannot do without. A row that updates an account needs only its number. */
        List<String> missing() {
            return lacking()
                    .filter(field -> field.required()
                            && (type != Customer.class || field.name().equals("number")))
                    .map(Field::label)
                    .toList();
        }

        /** What the row of titles has wrong. An extra column is passed over, unless it was meant for a field. */
        Optional<String> fault() {
            return matched.repeats().entrySet().stream()
                    .map(repeat -> "has two columns for " + repeat.getValue().label() + ": "
                            + quoted(requireNonNull(columns().get(repeat.getValue()))) + " and "
                            + quoted(repeat.getKey())
                            + ". Give one of them another title.")
                    .findFirst()
                    .or(() -> missing().isEmpty()
                            ? Optional.empty()
                            : Optional.of("has no column titled " + Words.and(missing()) + "."))
                    .or(() -> lacking().flatMap(this::nearMiss).findFirst());
        }

        String quoted(int column) {
            return Words.quoted(titles.text(column));
        }

        private Stream<Field> lacking() {
            return fields.stream().filter(field -> !columns().containsKey(field));
        }

        private Stream<String> nearMiss(Field field) {
            return Stream.concat(Stream.of(withoutUnit(field)), field.factName().stream())
                    .flatMap(title -> titles.meantFor(title, matched.strangers()).stream())
                    .map(column -> "has a column titled " + quoted(column) + ". If it holds " + field.label()
                            + ", give it that title. If not, remove it or add a column " + field.label() + ".");
        }
    }

    private final Class<? extends Record> type;
    private final List<Field> fields;
    private final Map<String, Field> byName;
    private final Map<Field, Pattern> wordings = new LinkedHashMap<>();

    /** A declared fact takes only a title that no built-in column has. "Facts" before its name always means the fact. */
    ColumnTitles(Class<? extends Record> type, Vocabulary vocabulary) {
        this.type = type;
        fields = Field.flat(type, vocabulary);
        byName = Titles.index(
                fields,
                field -> List.of(
                        field.name(),
                        field.factName().orElse(""),
                        field.label(),
                        field.label() + " number",
                        withoutUnit(field)));
        fields.stream()
                .filter(field -> field.factName().isEmpty())
                .forEach(field -> wordings.put(field, wording(field)));
    }

    Reading read(Titles titles) {
        Titles.Matched<Field> own =
                titles.match(List.of(), column -> Optional.ofNullable(byName.get(titles.key(column))));
        Titles.Matched<Field> all = titles.match(
                List.of(),
                column -> Optional.ofNullable(byName.get(titles.key(column)))
                        .or(() -> worded(column < MOST_WORDED ? titles.key(column) : "")
                                .filter(field -> !own.columns().containsKey(field))));
        Map<Integer, Field> worded = new LinkedHashMap<>();
        all.columns().forEach((field, column) -> {
            if (!own.columns().containsKey(field)) {
                worded.put(column, field);
            }
        });
        return new Reading(type, fields, titles, all, worded);
    }

    private static String withoutUnit(Field field) {
        return field.label().replaceFirst("\\(.*", "");
    }

    /** A title that could be either of two fields is neither. */
    private Optional<Field> worded(String key) {
        if (key.isEmpty()) {
            return Optional.empty();
        }
        List<Field> fitting = wordings.entrySet().stream()
                .filter(one -> one.getValue().matcher(key).matches())
                .map(Map.Entry::getKey)
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private static Pattern wording(Field field) {

        String label = Stream.of(withoutUnit(field).toLowerCase(Locale.ROOT).split("[^a-z]+"))
                .filter(word -> !word.equals("on"))
                .collect(Collectors.joining(" "));
        String names = Stream.concat(Stream.of(label), SYNONYMS.getOrDefault(field.label(), List.of()).stream())
                .map(name -> Stream.of(name.split(" ")).map(ColumnTitles::anyOf).collect(Collectors.joining()))
                .collect(Collectors.joining("|"));
        // Closed and Term alone may be a flag or a length.
        String dated = field.label().endsWith(" on") ? "(?=.*(?:dat|dt|on$))" : "";
        return Pattern.compile(dated + anyOf(before(field)) + "{0,2}(?:" + names + ")" + anyOf(after(field))
                + "{0,2}(?:" + Titles.key(Titles.unit(field.label())) + ")?");
    }

    /** The words that only say whose it is. A Street Name or a Utility Address is not the customer's. */
    private static String before(Field field) {
        String place = " service premises site";
        return "customer account current"
                + switch (field.label()) {
                    case "Name" -> " full";
                    case "Address" -> place + " full street";
                    default ->
                        place + " utility ldc"
                                + (field.shape() instanceof Shape.Day
                                        ? " date of"
                                        : field.shape() instanceof Shape.Flag ? " is has" : "");
                };
    }

    /** The words that only say what kind of value it is. A Meter Type is not a meter, nor an Address ID an address. */
    private static String after(Field field) {
        if (field.shape() instanceof Shape.Day) {
            return "date on";
        } else if (field.shape() instanceof Shape.Choice) {
            return "code class type option category";
        } else if (field.shape() instanceof Shape.Flag) {
            return "flag indicator yn";
        } else if (!Titles.unit(field.label()).isEmpty()) {
            return "amount total";
        }
        return field.label().matches("Name|Address") ? "text" : "number no id code";
    }

    /** Any of the words, whole or shortened: cut after three letters or more, or with its vowels dropped. */
    private static String anyOf(String words) {
        Set<String> forms = new LinkedHashSet<>();
        for (String word : words.split(" ", -1)) {
            String consonants = word.substring(1).replaceAll("[aeiou]", "");
            IntStream.rangeClosed(Math.min(3, word.length()), word.length())
                    .forEach(end -> forms.add(word.substring(0, end)));
            for (int kept = 1; kept < 1 << consonants.length(); kept++) {
                StringBuilder form = new StringBuilder(word.substring(0, 1));
                BitSet.valueOf(new long[] {kept}).stream().forEach(at -> form.append(consonants.charAt(at)));
                if (form.length() > 2 || consonants.length() == 1) {
                    forms.add(form.toString());
                }
            }
        }
        return "(?:" + String.join("|", forms) + ")";
    }
}
