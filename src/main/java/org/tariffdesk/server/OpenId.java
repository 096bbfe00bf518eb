package org.tariffdesk.server;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.tariffdesk.store.Refused;

/** An OpenID Connect provider that people may sign in through. */
public record OpenId(String issuer, String clientId, String clientSecret) {
    static final String REGISTRATION = "company";

    /** Null if {@code TARIFFDESK_OIDC_ISSUER} is not set. */
    public static @Nullable OpenId from(Map<String, String> environment) {
        String issuer = environment.get("TARIFFDESK_OIDC_ISSUER");
        String clientId = environment.get("TARIFFDESK_OIDC_CLIENT_ID");
        String clientSecret = environment.get("TARIFFDESK_OIDC_CLIENT_SECRET");
        if (issuer == null) {
            return null;
        } else if (clientId == null || clientSecret == null) {
            throw new Refused(
                    "TARIFFDESK_OIDC_ISSUER needs TARIFFDESK_OIDC_CLIENT_ID and TARIFFDESK_OIDC_CLIENT_SECRET too.");
        }
        return new OpenId(issuer, clientId, clientSecret);
    }

    /** Reads the provider's own description of itself. */
    ClientRegistrationRepository discover() {
        try {
            return new InMemoryClientRegistrationRepository(ClientRegistrations.fromOidcIssuerLocation(issuer)
                    .registrationId(REGISTRATION)
                    .clientId(clientId)
                    .clientSecret(clientSecret)
                    .scope("openid", "email")
                    .build());
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new Refused("TARIFFDESK_OIDC_ISSUER: " + issuer + " does not answer as an OpenID Connect provider.");
        }
    }

    @Override
    public String toString() {
        return issuer;
    }
}
