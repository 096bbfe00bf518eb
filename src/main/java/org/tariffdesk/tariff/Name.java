package org.tariffdesk.tariff;

import org.jspecify.annotations.Nullable;

/**
 * A word that staff own. The built-in ones are enum constants, and those on the Names sheet are {@link Declared}.
 */
public interface Name extends Term {
    /** Two editions each have their own copy of a declared name, so {@code ==} will not do. */
    @Override
    boolean equals(@Nullable Object other);

    @Override
    int hashCode();
}
