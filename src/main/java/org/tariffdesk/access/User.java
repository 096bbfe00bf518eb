package org.tariffdesk.access;

import java.util.Set;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/**
 * Someone who can sign in.
 *
 * @param passwordStamp changes with the password, so that sessions opened under the old one can be ended
 */
public record User(String name, Set<Role> roles, boolean enabled, boolean mustChangePassword, String passwordStamp) {
    public boolean has(Role role) {
        return roles.contains(role);
    }

    public String roleWords() {
        return Words.and(Terms.labels(roles.stream().sorted().toList()));
    }
}
