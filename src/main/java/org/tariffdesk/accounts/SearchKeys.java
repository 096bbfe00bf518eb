package org.tariffdesk.accounts;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** The texts under which an account is found. A search reads a range of them, so it never scans. */
final class SearchKeys {
    private static final int LONGEST = 40;
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final String WORDS = "w";

    private SearchKeys() {}

    /** The name, the name with its last word first, the address, and whatever the daily job looks for. */
    static Set<String> of(Customer customer) {
        Set<String> keys = new HashSet<>();
        String name = customer.name();
        int last = name.lastIndexOf(' ');
        keys.add(words(name));
        if (last > 0 && !name.contains(",")) {
            keys.add(words(name.substring(last) + name.substring(0, last)));
        }
        keys.add(words(customer.address()));
        Stream.of(customer.supplier(), customer.meteringProvider())
                .filter(Objects::nonNull)
                .forEach(duns -> keys.add(supplier(duns)));
        if (customer.supplier() == null) {
            keys.add(supply(customer.supply()));
        }
        return keys;
    }

    static String words(String text) {
        String key = Words.key(
                ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll(""));
        return WORDS + key.substring(0, Math.min(key.length(), LONGEST));
    }

    static String supplier(String duns) {
        return "s" + duns;
    }

    static String supply(SupplyName supply) {
        return "c" + Words.key(supply.name());
    }
}
