package org.tariffdesk.server;

import static org.springframework.http.HttpMethod.GET;
import static org.springframework.http.HttpMethod.POST;
import static org.tariffdesk.access.Role.ADMIN;
import static org.tariffdesk.access.Role.AGENT;
import static org.tariffdesk.access.Role.ANALYST;
import static org.tariffdesk.access.Role.APPROVER;
import static org.tariffdesk.access.Role.EDITOR;
import static org.tariffdesk.access.Role.REGISTRAR;
import static org.tariffdesk.access.Role.SUPPLIER;

import jakarta.servlet.DispatcherType;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.util.AntPathMatcher;
import org.tariffdesk.access.Role;

/** Which roles may reach which routes. The first match counts, and a route that is not listed is closed. */
final class Permissions {
    private static final List<Role> STAFF = List.of(AGENT, ANALYST, EDITOR, APPROVER, ADMIN, REGISTRAR);
    private static final List<Role> DESK = List.of(AGENT, ANALYST, REGISTRAR);
    private static final List<Role> EXCHANGE = List.of(REGISTRAR, SUPPLIER);
    private static final List<Role> REVIEWERS = List.of(ANALYST, EDITOR, APPROVER);

    /** A null method is every method. */
    private record Grant(@Nullable HttpMethod method, List<Role> roles, List<String> paths) {}

    private static final List<Grant> GRANTS = List.of(
            // First because it is the busiest, and the list is tried in order.
            grant(null, STAFF, "/api/v1/questions/**", "/", "/questions/**", "/api/v1/rulebook"),
            grant(null, List.of(ADMIN), "/users/**", "/actuator/prometheus"),
            grant(GET, DESK, "/accounts/**", "/api/v1/accounts/**"),
            grant(POST, List.of(AGENT, REGISTRAR), "/accounts/*/changes/*/reverse", "/accounts/*/changes/*/restore"),
            grant(POST, List.of(AGENT), "/accounts/**"),
            grant(null, List.of(REGISTRAR), "/imports/**", "/api/v1/imports/**"),
            grant(POST, List.of(ADMIN), "/suppliers/*/logins"),
            grant(POST, List.of(ADMIN, REGISTRAR), "/suppliers/edi"),
            grant(GET, List.of(AGENT, ANALYST, REGISTRAR, ADMIN), "/suppliers/**"),
            grant(GET, List.of(ANALYST, REGISTRAR), "/receivables/**", "/api/v1/receivables/**"),
            grant(POST, List.of(REGISTRAR), "/suppliers/**", "/receivables/**", "/api/v1/receivables/**"),
            grant(null, EXCHANGE, "/portal/**", "/api/v1/dasrs/**", "/api/v1/edi/**", "/api/v1/supplier/**"),
            grant(null, List.of(Role.values()), "/account/**"),
            grant(GET, List.of(APPROVER, ADMIN), "/audit"),
            grant(POST, List.of(APPROVER), "/drafts/*/approve", "/drafts/*/send-back"),
            grant(POST, List.of(EDITOR, APPROVER), "/versions/*/rollback", "/drafts/*/discard"),
            grant(null, List.of(EDITOR), "/drafts/*/tables/*/rows/**", "/drafts/*/declare/**", "/drafts/*/urdb"),
            grant(null, REVIEWERS, "/drafts/*/try/*"),
            grant(
                    null,
                    REVIEWERS,
                    "/simulations/**",
                    "/populations/**",
                    "/api/v1/simulations/**",
                    "/api/v1/populations/**"),
            grant(GET, REVIEWERS, "/rates/**", "/prices"),
            grant(POST, REVIEWERS, "/rates/calculations/**", "/rates/ledger/*/workpaper"),
            grant(POST, List.of(EDITOR), "/rates/**", "/prices"),
            grant(GET, REVIEWERS, "/drafts/**"),
            grant(POST, List.of(EDITOR), "/drafts/**"),
            grant(GET, List.of(AGENT, ANALYST, EDITOR, APPROVER), "/decisions/**", "/api/v1/decisions/**"),
            grant(null, List.of(AGENT, ANALYST, EDITOR, APPROVER), "/bills/**"),
            grant(GET, STAFF, "/tables/**", "/rows/*", "/assumptions", "/workbooks/*", "/versions/**"),
            grant(
                    GET,
                    STAFF,
                    "/webjars/**",
                    "/v3/api-docs/**",
                    "/v3/api-docs.yaml",
                    "/swagger-ui.html",
                    "/swagger-ui/**"));

    private Permissions() {}

    static void apply(AuthorizeHttpRequestsConfigurer<HttpSecurity>.AuthorizationManagerRequestMatcherRegistry routes) {
        routes.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
        routes.requestMatchers("/actuator/health/**", "/sign-in", "/assets/**").permitAll();
        for (Grant grant : GRANTS) {
            String[] paths = grant.paths().toArray(String[]::new);
            (grant.method() == null ? routes.requestMatchers(paths) : routes.requestMatchers(grant.method(), paths))
                    .hasAnyRole(grant.roles().stream().map(Role::name).toArray(String[]::new));
        }

        routes.anyRequest().denyAll();
    }

    private static Grant grant(@Nullable HttpMethod method, List<Role> roles, String... paths) {
        return new Grant(method, roles, List.of(paths));
    }

    /** Whether any grant speaks of the path; if none does, there is no such page. */
    static boolean knows(String path) {
        var matcher = new AntPathMatcher();
        return GRANTS.stream()
                .flatMap(grant -> grant.paths().stream())
                .anyMatch(pattern -> matcher.match(pattern, path));
    }
}
