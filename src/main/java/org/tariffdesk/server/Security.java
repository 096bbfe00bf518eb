package org.tariffdesk.server;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import org.apache.commons.lang3.StringUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.security.web.header.HeaderWriter;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.SignIn;
import org.tariffdesk.access.Users;
import org.tariffdesk.api.ApiErrors;
import org.tariffdesk.web.Site;

/** Two doors: programs send credentials with each request, and people have a session with CSRF protection. */
@Configuration(proxyBeanMethods = false)
class Security {
    private static final String POLICY =
            "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /** Swagger UI styles its elements inline. */
    private static final HeaderWriter CONTENT_POLICY = (request, response) -> response.setHeader(
            "Content-Security-Policy",
            POLICY + (request.getServletPath().startsWith("/swagger-ui") ? "; style-src 'self' 'unsafe-inline'" : ""));

    /** PostgreSQL refuses a NUL in text, and nobody types one. */
    @Bean
    HttpFirewall firewall() {
        StrictHttpFirewall firewall = new StrictHttpFirewall();
        firewall.setAllowedParameterValues(value -> value.indexOf('\0') < 0);
        return firewall;
    }

    @Bean
    @Order(1)
    SecurityFilterChain programs(HttpSecurity http, ApiTokens tokens, SignIn signIn) {
        return http.securityMatcher(request -> request.getServletPath().startsWith("/api/")
                        || (request.getServletPath().matches("/(v3|actuator)/.*")
                                && request.getHeader(HttpHeaders.AUTHORIZATION) != null))
                .authorizeHttpRequests(Permissions::apply)
                .csrf(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(new ApiCredentials(tokens, signIn), AnonymousAuthenticationFilter.class)
                .headers(headers -> headers.addHeaderWriter(CONTENT_POLICY))
                .exceptionHandling(errors -> errors.authenticationEntryPoint((request, response, cause) -> {
                            // Offering Basic here would make browsers ask for a password, and then remember it.
                            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                            ApiErrors.write(
                                    response,
                                    HttpStatus.UNAUTHORIZED,
                                    "Send a valid API token, or a user's name and password.");
                        })
                        .accessDeniedHandler((request, response, cause) -> {
                            HttpStatus status = denial(request);
                            ApiErrors.write(response, status, Failures.message(status));
                        }))
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain people(HttpSecurity http, Users users, SignIn signIn, Settings settings) {
        if (settings.signingIn().openId() != null) {
            OpenIdSignIn handler = new OpenIdSignIn(users, signIn);
            http.oauth2Login(
                    login -> login.loginPage("/sign-in").successHandler(handler).failureHandler(handler));
        }

        HttpSessionRequestCache pageWanted = new HttpSessionRequestCache();

        pageWanted.setRequestMatcher(request -> request.getMethod().equals("GET")
                && request.getHeader("HX-Request") == null
                && Permissions.knows(request.getServletPath()));
        return http.authorizeHttpRequests(Permissions::apply)
                .formLogin(form -> form.loginPage("/sign-in").failureHandler((request, response, cause) -> {
                    request.getSession()
                            .setAttribute(
                                    Site.SIGN_IN_FAILURE,
                                    new Site.SignInFailure(
                                            StringUtils.left(
                                                    requireNonNullElse(request.getParameter("username"), ""),
                                                    Users.LONGEST_NAME),
                                            String.valueOf(cause.getMessage())));
                    response.sendRedirect("/sign-in");
                }))
                .logout(logout -> logout.logoutUrl("/sign-out").logoutSuccessUrl("/sign-in"))
                .requestCache(cache -> cache.requestCache(pageWanted))
                .addFilterBefore(new FreshUser(users), AnonymousAuthenticationFilter.class)
                .headers(headers -> headers.addHeaderWriter(CONTENT_POLICY))
                .exceptionHandling(errors -> errors.accessDeniedHandler((request, response, cause) -> {
                    if (request.getMethod().equals("GET")
                            && request.getServletPath().equals("/")) {
                        // Only a supplier's user is turned away from the home page, and it has one of its own.
                        response.sendRedirect("/portal");
                        return;
                    } else if (cause instanceof CsrfException) {
                        request.setAttribute(
                                Failures.MESSAGE,
                                "This page had expired, so nothing was done. Go back, reload it and try again.");
                    }
                    response.sendError(denial(request).value());
                }))
                .build();
    }

    private static HttpStatus denial(HttpServletRequest request) {
        String path = request.getServletPath();
        return Permissions.knows(path) || path.startsWith("/sign-") ? HttpStatus.FORBIDDEN : HttpStatus.NOT_FOUND;
    }
}
