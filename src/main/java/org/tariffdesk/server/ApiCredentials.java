package org.tariffdesk.server;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.authentication.www.BasicAuthenticationConverter;
import org.springframework.web.filter.OncePerRequestFilter;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.SignIn;
import org.tariffdesk.access.SignedIn;
import org.tariffdesk.api.ApiErrors;

/** Signs a program in for one request, by token or by password. Cookies count for nothing here, so CSRF cannot. */
final class ApiCredentials extends OncePerRequestFilter {
    private static final String BEARER = "Bearer ";

    private final ApiTokens tokens;
    private final SignIn signIn;

    ApiCredentials(ApiTokens tokens, SignIn signIn) {
        this.tokens = tokens;
        this.signIn = signIn;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String header = requireNonNullElse(request.getHeader(HttpHeaders.AUTHORIZATION), "");
        Authentication basic = basic(request);
        if (header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            tokens.owner(header.substring(BEARER.length()).strip()).ifPresent(SignedIn::set);
        } else if (basic != null) {
            SignIn.Outcome outcome =
                    signIn.attempt(basic.getName(), String.valueOf(basic.getCredentials()), request.getRemoteAddr());
            if (outcome instanceof SignIn.Throttled throttled) {
                response.setHeader(
                        HttpHeaders.RETRY_AFTER,
                        Long.toString(throttled.remaining().toSeconds() + 1));
                ApiErrors.write(response, HttpStatus.TOO_MANY_REQUESTS, throttled.message());
                return;
            } else if (outcome instanceof SignIn.Admitted admitted
                    && !admitted.user().mustChangePassword()) {
                SignedIn.set(admitted.user());
            }
        }
        chain.doFilter(request, response);
    }

    private static @Nullable Authentication basic(HttpServletRequest request) {
        try {
            return new BasicAuthenticationConverter().convert(request);
        } catch (AuthenticationException malformed) {
            return null;
        }
    }
}
