package org.tariffdesk.metering;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tariffdesk.tariff.Words;

/** A title, a heading or a cell of words, and what it says about the figures. {@code words} are in lower case, one space apart. */
record Phrase(String text, String words) {
    static final Phrase NOTHING = new Phrase("", "");
    private static final int LONGEST = 200;
    private static final Map<Pattern, String> SPELLINGS = spellings(
            "\\$",
            " usd ",
            "¢",
            " cents ",
            "[€£¥]",
            " eur ",
            "%",
            " percent ",
            "³",
            "3",
            "[^\\p{L}\\p{N}]+",
            " ",
            "(?i)kilo ?watt ?h(ou)?rs?|kwhr?s?|\\bk ?w ?h\\b",
            " kwh ",
            "(?i)\\b(1?000s?|x ?1000|thousands?)( of)? +kwh|kwh +(x ?1000|000s?|thousands)",
            " mwh ",
            "(?i)mega ?watt ?h(ou)?rs?|mwhr?|\\bm ?w ?h\\b",
            " mwh ",
            "(?i)watt ?h(ou)?rs?|(?-i:(?<=\\p{Ll})Wh\\b)",
            " wh ",
            "(?i)\\bkilowatts?\\b|kw\\b",
            " kw ",
            "(?i)\\bk?va(rh?|h)?\\b",
            " kva ",
            "(?<=\\p{Ll})(?=\\p{Lu})",
            " ",
            " +",
            " ");
    private static final Pattern DOLLARS = Pattern.compile("\\b(usd|dollars?)");
    private static final Pattern CENTS = Pattern.compile("\\bcents?(\\b|per)|\\bct? (per )?kwh");
    private static final Pattern UNITS = Pattern.compile("\\b(kwh|mwh|wh|kw|mw|w|watts?|wattage)\\b");
    private static final Pattern GAS =
            Pattern.compile("\\b(gas|d?therms?|thm|dth|[cm]cf|hcf|m3|ft3|cubic \\w+|(mm)?btu|propane)\\b");
    private static final Pattern WATER = Pattern.compile("\\b(water|steam|sewer|k?gal|gallons?|lit(er|re)s?)\\b");
    private static final Pattern REACTIVE = Pattern.compile("\\b(kva|reactive|apparent)\\b");
    private static final Pattern FROM_GRID =
            Pattern.compile("from (the )?(grid|utility)|(to|received by) (the )?customer|grid (consum|usage|use\\b)");
    private static final Pattern EXPORTED = Pattern.compile(
            "export|surplus|excess|to (the )?(grid|utility)|(from|delivered by) (the )?customer|out ?flow|einspeis|teruglever|vertida|fe+d in|sent back|inject|\\b(receiv\\w*|rec|rcvd|rev|reverse|return(ed)?|sold)\\b");
    private static final Pattern GENERATED =
            Pattern.compile("produc(ed|tion)|generat|\\b(solar|pv|yield|gen|inverter|output)\\b");
    private static final Pattern DELIVERED =
            Pattern.compile("import|deliver(ed|y)|in ?flow|\\b(del|fwd|forward|purchased|bought)\\b");
    private static final Pattern NET = Pattern.compile("\\bnet\\b");
    private static final Pattern DAY_AHEAD = Pattern.compile("day ?ahead|\\bda(m|lmp)?\\b");
    private static final Pattern REAL_TIME = Pattern.compile("real ?time|\\brt([md]|bm|pd|lmp)?\\b");

    static Phrase of(String given) {
        String text = given.length() > LONGEST ? given.substring(0, LONGEST) : given;
        String words = text;
        for (Map.Entry<Pattern, String> spelling : SPELLINGS.entrySet()) {
            words = spelling.getKey().matcher(words).replaceAll(spelling.getValue());
        }
        return new Phrase(text, words.strip().toLowerCase(Locale.ROOT));
    }

    boolean has(Pattern pattern) {
        return pattern.matcher(words).find();
    }

    boolean is(Pattern pattern) {
        return pattern.matcher(words).matches();
    }

    boolean isEmpty() {
        return words.isEmpty();
    }

    Optional<Unit> unit() {
        Optional<Unit> counted = UNITS.matcher(words)
                .results()
                .map(found -> switch (found.group()) {
                    case "watt", "watts", "wattage" -> Unit.W;
                    default -> Unit.valueOf(found.group().toUpperCase(Locale.ROOT));
                })
                .min(Comparator.naturalOrder());
        if (has(CENTS)) {
            return counted.filter(Unit.KWH::equals).map(unit -> Unit.CENTS_PER_KWH);
        } else if (has(DOLLARS)) {
            return counted.filter(unit -> unit == Unit.KWH || unit == Unit.MWH)
                    .map(unit -> unit == Unit.KWH ? Unit.DOLLARS_PER_KWH : Unit.DOLLARS_PER_MWH);
        }
        return counted;
    }

    /** What is measured, if that is not electric energy. */
    Optional<String> foreign() {
        boolean other = has(GAS) || has(WATER);
        return words.contains("electric") && other
                ? Optional.empty()
                : other
                        ? Optional.of("gas or water (" + Words.quoted(text) + ")")
                        : has(REACTIVE)
                                ? Optional.of("reactive or apparent energy (" + Words.quoted(text) + ")")
                                : Optional.empty();
    }

    /** Empty for words such as "usage", which people put on any energy. */
    Optional<Flow> flow() {
        return Optional.ofNullable(
                has(FROM_GRID)
                        ? Flow.DELIVERED
                        : has(EXPORTED)
                                ? Flow.EXPORTED
                                : has(GENERATED)
                                        ? Flow.GENERATED
                                        : has(NET) ? Flow.NET : has(DELIVERED) ? Flow.DELIVERED : null);
    }

    Optional<EnergyMarket> market() {
        return has(DAY_AHEAD) == has(REAL_TIME)
                ? Optional.empty()
                : Optional.of(has(DAY_AHEAD) ? EnergyMarket.DAY_AHEAD : EnergyMarket.REAL_TIME);
    }

    private static Map<Pattern, String> spellings(String... pairs) {
        Map<Pattern, String> spellings = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            spellings.put(Pattern.compile(pairs[i]), pairs[i + 1]);
        }
        return spellings;
    }
}
