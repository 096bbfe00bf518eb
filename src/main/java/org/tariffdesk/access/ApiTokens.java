package org.tariffdesk.access;

import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.Hashes;

/** Tokens for programs. One acts as its owner, with whatever roles the owner has now. Only its hash is stored. */
@Service
public class ApiTokens {
    public record Token(
            long id,
            String owner,
            String label,
            OffsetDateTime createdAt,
            @Nullable OffsetDateTime revokedAt) {}

    private final JdbcClient jdbc;

    private final AuditTrail audit;
    private final Clock clock;

    ApiTokens(JdbcClient jdbc, AuditTrail audit, Clock clock) {
        this.jdbc = jdbc;

        this.audit = audit;
        this.clock = clock;
    }

    /** Returns the token itself, which cannot be shown again. */
    @Transactional
    public String issue(User owner, String label) {
        String secret = "td_" + Secrets.random(40);
        String name = Refused.text("label", label, 100);
        jdbc.sql("insert into api_token (owner, label, token_hash, created_at) values (?, ?, ?, ?)")
                .params(owner.name(), name, Hashes.of(secret), OffsetDateTime.now(clock))
                .update();
        audit.record(owner.name(), AuditTrail.Event.TOKEN_ISSUED, Users.subject(owner.name()), name);
        return secret;
    }

    public List<Token> of(String owner) {
        return jdbc.sql("select * from api_token where owner = ? order by id desc")
                .param(owner)
                .query(Token.class)
                .list();
    }

    @Transactional
    public void revoke(String actor, String owner, long id) {
        Token token = of(owner).stream()
                .filter(owned -> owned.id() == id)
                .findFirst()
                .orElseThrow(() -> new NotFound("such token"));
        if (token.revokedAt() == null) {
            jdbc.sql("update api_token set revoked_at = ? where id = ?")
                    .params(OffsetDateTime.now(clock), id)
                    .update();
            audit.record(actor, AuditTrail.Event.TOKEN_REVOKED, Users.subject(owner), token.label());
        }
    }

    public Optional<User> owner(String secret) {
        return jdbc.sql(
                        "select staff.* from api_token join staff on name = owner where token_hash = ? and revoked_at is null")
                .param(Hashes.of(secret))
                .query(Users::user)
                .optional()
                .filter(User::enabled);
    }
}
