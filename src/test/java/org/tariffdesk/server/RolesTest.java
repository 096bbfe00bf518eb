package org.tariffdesk.server;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.Users;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Servers;

/** Every route against every role, and against nobody. A new route fails here until it is given its roles. */
class RolesTest {
    private static final String STAFF = "agent analyst editor approver admin registrar";

    /** A method, a route, and who may reach it; "anyone" needs no sign-in. */
    private static final String ROUTES = """
            GET  /sign-in                                    anyone
            GET  /actuator/health                            anyone
            GET  /assets/tariffdesk.css                      anyone
            GET  /                                           staff supplier
            POST /                                           staff
            GET  /questions                                  staff
            GET  /questions/{name}                           staff
            POST /questions/{name}                           staff
            GET  /questions/bill                             staff
            GET  /questions/compare                          staff
            GET  /questions/usage                            staff
            GET  /bills                                      agent analyst editor approver
            POST /bills                                      agent analyst editor approver
            GET  /bills/{id}                                 agent analyst editor approver
            GET  /bills/{id}/change                          agent analyst editor approver
            GET  /bills/{id}/workbook                        agent analyst editor approver
            GET  /tables                                     staff
            GET  /tables/{slug}                              staff
            GET  /rows/{id}                                  staff
            GET  /assumptions                                staff
            GET  /workbooks/{name}.xlsx                      staff
            GET  /versions                                   staff
            GET  /versions/{number}                          staff
            GET  /versions/{number}/pack.pdf                 staff
            GET  /versions/{number}/pack.xlsx                staff
            GET  /drafts/{id}/pack.pdf                       analyst editor approver
            GET  /drafts/{id}/pack.xlsx                      analyst editor approver
            POST /versions/{number}/rollback                 editor approver
            GET  /drafts                                     analyst editor approver
            POST /drafts                                     editor
            GET  /drafts/{id}                                analyst editor approver
            GET  /drafts/{id}/check                          analyst editor approver
            GET  /drafts/{id}/impact                         analyst editor approver
            GET  /drafts/{id}/examples/{list}/{index}        analyst editor approver
            GET  /drafts/{id}/workbooks/{name}.xlsx          analyst editor approver
            GET  /drafts/{id}/tables                         analyst editor approver
            GET  /drafts/{id}/tables/{slug}                  analyst editor approver
            GET  /drafts/{id}/try/{name}                     analyst editor approver
            POST /drafts/{id}/try/{name}                     analyst editor approver
            GET  /drafts/{id}/tables/{slug}/rows/{row}       editor
            POST /drafts/{id}/tables/{slug}/rows/{row}       editor
            POST /drafts/{id}/tables/{slug}/rows/{row}/end   editor
            POST /drafts/{id}/tables/{slug}/rows/{row}/delete editor
            GET  /drafts/{id}/declare                        editor
            GET  /drafts/{id}/declare/{slug}                 editor
            POST /drafts/{id}/declare/{slug}                 editor
            GET  /drafts/{id}/urdb                           editor
            POST /drafts/{id}/urdb                           editor
            POST /drafts/{id}/upload                         editor
            POST /drafts/{id}/update                         editor
            POST /drafts/{id}/submit                         editor
            POST /drafts/{id}/reopen                         editor
            POST /drafts/{id}/discard                        editor approver
            POST /drafts/{id}/approve                        approver
            POST /drafts/{id}/send-back                      approver
            GET  /simulations                                analyst editor approver
            GET  /simulations/new                            analyst editor approver
            POST /simulations/new                            analyst editor approver
            GET  /simulations/cells                          analyst editor approver
            GET  /simulations/{id}                           analyst editor approver
            GET  /simulations/{id}/progress                  analyst editor approver
            GET  /simulations/{id}/account                   analyst editor approver
            GET  /simulations/{id}/exhibits                  analyst editor approver
            GET  /simulations/{id}/exhibits.pdf              analyst editor approver
            GET  /simulations/{id}/exhibits.xlsx             analyst editor approver
            GET  /simulations/{id}/report.xlsx               analyst editor approver
            GET  /simulations/{id}/results.csv               analyst editor approver
            POST /simulations/{id}/cancel                    analyst editor approver
            POST /simulations/{id}/resume                    analyst editor approver
            GET  /populations                                analyst editor approver
            POST /populations                                analyst editor approver
            POST /populations/sample                         analyst editor approver
            POST /populations/stored                         analyst editor approver
            GET  /populations/example.zip                    analyst editor approver
            POST /populations/{id}/remove                    analyst editor approver
            GET  /api/v1/populations                         analyst editor approver
            POST /api/v1/populations                         analyst editor approver
            POST /api/v1/populations/sample                  analyst editor approver
            POST /api/v1/populations/stored                  analyst editor approver
            GET  /api/v1/simulations                         analyst editor approver
            POST /api/v1/simulations                         analyst editor approver
            GET  /api/v1/simulations/{id}                    analyst editor approver
            GET  /api/v1/simulations/{id}/account            analyst editor approver
            GET  /api/v1/simulations/{id}/exhibits           analyst editor approver
            GET  /api/v1/simulations/{id}/exhibits.pdf       analyst editor approver
            GET  /api/v1/simulations/{id}/exhibits.xlsx      analyst editor approver
            GET  /api/v1/simulations/{id}/report.xlsx        analyst editor approver
            GET  /api/v1/simulations/{id}/results.csv        analyst editor approver
            POST /api/v1/simulations/{id}/cancel             analyst editor approver
            POST /api/v1/simulations/{id}/resume             analyst editor approver
            GET  /decisions                                  agent analyst editor approver
            GET  /decisions/{id}                             agent analyst editor approver
            GET  /rates                                      analyst editor approver
            GET  /rates/calculations/{name}                  analyst editor approver
            POST /rates/calculations/{name}                  analyst editor approver
            GET  /rates/calculations/{name}/inputs.xlsx      analyst editor approver
            POST /rates/calculations/{name}/example          analyst editor approver
            POST /rates/calculations/{name}/upload           analyst editor approver
            GET  /rates/workpapers                           analyst editor approver
            GET  /rates/workpapers/{id}                      analyst editor approver
            GET  /rates/workpapers/{id}/workpaper.xlsx       analyst editor approver
            GET  /rates/workpapers/{id}/filing.xlsx          analyst editor approver
            POST /rates/workpapers/{id}/propose              editor
            POST /rates/workpapers/{id}/post                 editor
            GET  /prices                                     analyst editor approver
            POST /prices                                     editor
            GET  /rates/ledger                               analyst editor approver
            POST /rates/ledger/{book}/workpaper              analyst editor approver
            POST /rates/ledger/{book}/months                 editor
            POST /rates/ledger/{book}/file                   editor
            POST /rates/ledger/{book}/reopen                 editor
            POST /rates/ledger/{book}/remove                 editor
            GET  /rates/calendar                             analyst editor approver
            GET  /rates/calendar.ics                         analyst editor approver
            POST /rates/calendar/events                      editor
            POST /rates/calendar/events/{id}/remove          editor
            GET  /audit                                      approver admin
            GET  /account                                    staff supplier
            POST /account/password                           staff supplier
            POST /account/tokens                             staff supplier
            POST /account/tokens/{id}/revoke                 staff supplier
            GET  /users                                      admin
            POST /users                                      admin
            GET  /users/{name}                               admin
            POST /users/{name}                               admin
            POST /users/{name}/reset-password                admin
            POST /users/{name}/tokens/{id}/revoke            admin
            GET  /accounts                                   agent analyst registrar
            GET  /accounts/move-in                           agent analyst registrar
            GET  /accounts/{number}                          agent analyst registrar
            GET  /accounts/{number}/changes/{id}             agent analyst registrar
            GET  /api/v1/accounts                            agent analyst registrar
            GET  /api/v1/accounts/{number}                   agent analyst registrar
            POST /accounts/move-in                           agent
            POST /accounts/{number}/switch                   agent
            POST /accounts/{number}/enroll                   agent
            POST /accounts/{number}/return                   agent
            POST /accounts/{number}/program                  agent
            POST /accounts/{number}/facts                    agent
            POST /accounts/{number}/previous                 agent
            POST /accounts/{number}/options                  agent
            POST /accounts/{number}/changes/{id}/rescind     agent
            POST /accounts/{number}/changes/{id}/reverse     agent registrar
            POST /accounts/{number}/changes/{id}/restore     agent registrar
            POST /imports/{id}/{task}                        registrar
            POST /imports/codes                              registrar
            POST /imports/mappings/{id}/forget               registrar
            POST /api/v1/imports/{id}/confirm                registrar
            POST /api/v1/imports/{id}/discard                registrar
            GET  /portal/{duns}/notices                      registrar supplier
            POST /portal/{duns}/notices                      registrar supplier
            GET  /api/v1/supplier/notices                    registrar supplier
            POST /api/v1/supplier/notices/acknowledge        registrar supplier
            GET  /imports                                    registrar
            POST /imports                                    registrar
            POST /imports/calendar                           registrar
            GET  /imports/{id}                               registrar
            GET  /api/v1/imports/{id}                        registrar
            POST /api/v1/imports                             registrar
            POST /suppliers                                  registrar
            POST /suppliers/{duns}/{task}                    registrar
            POST /suppliers/{duns}/suspensions/{id}/lift     registrar
            POST /receivables/{task}                         registrar
            GET  /suppliers                                  agent analyst registrar admin
            GET  /suppliers/{duns}                           agent analyst registrar admin
            GET  /suppliers/{duns}/suspensions/{id}          agent analyst registrar admin
            POST /suppliers/{duns}/logins                    admin
            GET  /receivables                                analyst registrar
            GET  /receivables/pou-report.csv                 analyst registrar
            GET  /receivables/{id}                           analyst registrar
            POST /receivables/{id}/{task}                    registrar
            GET  /receivables/quarters/{year}/{quarter}      analyst registrar
            POST /receivables/quarters/{year}/{quarter}      registrar
            GET  /api/v1/receivables                         analyst registrar
            GET  /api/v1/receivables/{id}                    analyst registrar
            POST /api/v1/receivables/{id}/decide             registrar
            POST /api/v1/receivables/{id}/reverse            registrar
            POST /api/v1/receivables/{id}/cancel             registrar
            POST /api/v1/receivables/{id}/rebill             registrar
            POST /api/v1/receivables/entries                 registrar
            POST /api/v1/receivables/import                  registrar
            GET  /api/v1/receivables/quarters/{year}/{quarter} analyst registrar
            POST /api/v1/receivables/quarters/{year}/{quarter} registrar
            GET  /portal/{duns}/receivables/{id}             registrar supplier
            GET  /api/v1/supplier/receivables/{id}           registrar supplier
            GET  /api/v1/supplier/remittances                registrar supplier
            GET  /portal                                     registrar supplier
            GET  /portal/{duns}/requests                     registrar supplier
            GET  /portal/{duns}/requests/{id}                registrar supplier
            GET  /portal/{duns}/edi                          registrar supplier
            GET  /portal/{duns}/customers                    registrar supplier
            GET  /portal/{duns}/receivables                  registrar supplier
            GET  /api/v1/dasrs                               registrar supplier
            GET  /api/v1/dasrs/{id}                          registrar supplier
            GET  /api/v1/supplier/customers                  registrar supplier
            GET  /api/v1/supplier/customers/{number}         registrar supplier
            GET  /api/v1/supplier/losses                     registrar supplier
            GET  /api/v1/supplier/receivables                registrar supplier
            POST /portal/{duns}/requests                     registrar supplier
            POST /portal/{duns}/edi                          registrar supplier
            POST /portal/{duns}/receivables                  registrar supplier
            POST /api/v1/dasrs                               registrar supplier
            POST /api/v1/edi                                 registrar supplier
            GET  /api/v1/edi/notices                         registrar supplier
            GET  /portal/{duns}/edi/notices                  registrar supplier
            GET  /suppliers/edi                              agent analyst registrar admin
            POST /suppliers/edi                              registrar admin
            POST /api/v1/supplier/ucb                        registrar supplier
            POST /api/v1/supplier/pou                        registrar supplier
            GET  /api/v1/questions                           staff
            POST /api/v1/questions/{name}                    staff
            GET  /api/v1/rulebook                            staff
            GET  /api/v1/decisions                           agent analyst editor approver
            GET  /api/v1/decisions/{id}                      agent analyst editor approver
            GET  /api/v1/decisions/{id}/replay               agent analyst editor approver
            GET  /v3/api-docs                                staff
            GET  /v3/api-docs.yaml                           staff
            GET  /v3/api-docs/swagger-config                 staff
            GET  /swagger-ui.html                            staff
            GET  /swagger-ui/index.html                      staff
            GET  /webjars/htmx.org/dist/htmx.min.js          staff
            """;

    private record Route(String method, String pattern, List<String> roles) {}

    private final Server server = Servers.sharedDemo();

    @Test
    void everyRouteIsListed() {
        List<String> served = server
                .service(DispatcherServlet.class)
                .getWebApplicationContext()
                .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .stream()
                .flatMap(route -> route.getPatternValues().stream()
                        .filter(path -> !path.equals("/error"))
                        .map(path ->
                                route.getMethodsCondition().getMethods().stream()
                                                .map(Enum::name)
                                                .collect(joining(" ")) + " " + path.replaceAll(":[^}]*", "")))
                .toList();

        assertThat(routes().map(route -> route.method() + " " + route.pattern()))
                .containsAll(served);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nobody", "agent", "analyst", "editor", "approver", "admin", "registrar", "supplier"})
    void aRoleReachesItsRoutesAndNoOthers(String role) {
        Http visitor = new Http(server);
        Http program = new Http(server);
        visitor.get("/sign-in");
        if (!role.equals("nobody")) {
            visitor.signIn(role, Servers.PASSWORD);
            program.token(server.service(ApiTokens.class)
                    .issue(server.service(Users.class).get(role), "Roles"));
        }

        Map<String, Boolean> reached = new LinkedHashMap<>();
        Map<String, Boolean> expected = new LinkedHashMap<>();
        routes().forEach(route -> {
            // Nothing has this number, so a route that is reached changes nothing.
            String path = route.pattern().replaceAll("\\{\\w+}", "999999");
            boolean api = path.startsWith("/api/");
            HttpResponse<String> response = route.method().equals("GET")
                    ? (api ? program : visitor).get(path)
                    : api ? program.json(path, "{}") : visitor.form(path);
            boolean turnedAway = Set.of(401, 403).contains(response.statusCode())
                    || response.headers().firstValue("Location").orElse("").endsWith("/sign-in");
            assertThat(response.statusCode()).as(path).isLessThan(500);
            reached.put(route.method() + " " + path, !turnedAway);
            expected.put(
                    route.method() + " " + path,
                    route.roles().contains("anyone") || route.roles().contains(role));
        });

        assertThat(reached).containsAllEntriesOf(expected);
    }

    private static Stream<Route> routes() {
        return ROUTES.replace("staff", STAFF)
                .lines()
                .map(line -> List.of(line.split(" +")))
                .map(words -> new Route(words.get(0), words.get(1), words.subList(2, words.size())));
    }
}
