package org.tariffdesk.access;

import static java.util.stream.Collectors.joining;

import java.security.SecureRandom;

/** Random text for tokens and one-time passwords. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    // No 0, 1, i, l or o, which are misread when a password is passed on by hand.
    private static final String ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz";

    private Secrets() {}

    static String random(int length) {
        return RANDOM.ints(length, 0, ALPHABET.length())
                .mapToObj(i -> ALPHABET.substring(i, i + 1))
                .collect(joining());
    }
}
