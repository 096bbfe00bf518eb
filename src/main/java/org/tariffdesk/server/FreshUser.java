package org.tariffdesk.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;
import org.tariffdesk.access.SignedIn;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;

/** Reads a session's user again on each request, so that a changed role, password or status takes effect at once. */
final class FreshUser extends OncePerRequestFilter {
    private static final Pattern BEFORE_A_NEW_PASSWORD =
            Pattern.compile("/account|/account/password|/assets/.*|/sign-in");

    private final Users users;

    FreshUser(Users users) {
        this.users = users;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Optional<User> session = SignedIn.user();
        Optional<User> now = session.flatMap(known -> users.find(known.name())
                .filter(user -> user.enabled() && user.passwordStamp().equals(known.passwordStamp())));
        if (session.isPresent() && now.isEmpty()) {
            request.getSession().invalidate();
            SecurityContextHolder.clearContext();
        }
        now.ifPresent(SignedIn::set);
        if (now.filter(User::mustChangePassword).isPresent()
                && !BEFORE_A_NEW_PASSWORD.matcher(request.getServletPath()).matches()) {
            response.sendRedirect("/account");
        } else {
            chain.doFilter(request, response);
        }
    }
}
