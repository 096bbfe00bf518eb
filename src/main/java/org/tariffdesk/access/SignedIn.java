package org.tariffdesk.access;

import java.util.Optional;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/** A user as Spring Security holds one. */
public final class SignedIn {
    private SignedIn() {}

    public static Authentication as(User user) {
        return UsernamePasswordAuthenticationToken.authenticated(
                user,
                null,
                user.roles().stream()
                        .map(role -> new SimpleGrantedAuthority("ROLE_" + role.name()))
                        .toList());
    }

    public static Optional<User> user() {
        Authentication current = SecurityContextHolder.getContext().getAuthentication();
        return current != null && current.getPrincipal() instanceof User user ? Optional.of(user) : Optional.empty();
    }

    /** For this request only; a session keeps the user that it had. */
    public static SecurityContext set(User user) {
        SecurityContext context = SecurityContextHolder.createEmptyContext();
        context.setAuthentication(as(user));
        SecurityContextHolder.setContext(context);
        return context;
    }
}
