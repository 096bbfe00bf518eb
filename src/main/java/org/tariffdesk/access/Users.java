package org.tariffdesk.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.tariff.Words;

/** The stored users. One is disabled, never deleted, because the records name it. */
@Service
public class Users {
    private static final int SHORTEST_PASSWORD = 12;
    // bcrypt reads no further.
    private static final int LONGEST_PASSWORD_BYTES = 72;
    public static final String PASSWORD_RULE =
            "Use a password of " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD_BYTES + " characters.";
    public static final int LONGEST_NAME = 64;
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._@-]{0," + (LONGEST_NAME - 1) + "}");

    private final PasswordEncoder encoder = PasswordEncoderFactories.createDelegatingPasswordEncoder();
    private final String decoy = hash(Secrets.random(20));
    private final JdbcClient jdbc;
    private final AuditTrail audit;

    Users(JdbcClient jdbc, AuditTrail audit) {
        this.jdbc = jdbc;
        this.audit = audit;
    }

    /** Names are matched whatever their case. */
    static String normal(String name) {
        return name.replace('\0', '?').strip().toLowerCase(Locale.ROOT);
    }

    public List<User> all() {
        return jdbc.sql("select * from staff order by name").query(Users::user).list();
    }

    public Optional<User> find(String name) {
        return jdbc.sql("select * from staff where name = ?")
                .param(normal(name))
                .query(Users::user)
                .optional();
    }

    public User get(String name) {
        return find(name).orElseThrow(() -> new NotFound("user " + Words.quoted(name)));
    }

    /** Returns a one-time password, which the user must change on signing in. */
    @Transactional
    public String invite(String actor, String name, Set<Role> roles) {
        String password = Secrets.random(16);
        add(actor, name, roles, password, true);
        return password;
    }

    @Transactional
    public void add(String actor, String name, Set<Role> roles, String password, boolean mustChange) {
        if (!NAME.matcher(normal(name)).matches()) {
            throw new Refused("name", "Use up to 64 letters, digits, dots, dashes and @, with no spaces.");
        }
        try {
            jdbc.sql("insert into staff values (?, ?, ?, true, ?)")
                    .params(normal(name), hash(acceptable(password)), text(roles), mustChange)
                    .update();
        } catch (DuplicateKeyException e) {
            throw new Refused("name", "There is already a user with this name.");
        }
        audit.record(
                actor, AuditTrail.Event.USER_ADDED, subject(name), get(name).roleWords());
    }

    @Transactional
    public void change(String actor, String name, Set<Role> roles, boolean enabled) {
        // Locking every row keeps two admins from removing each other at once.
        jdbc.sql("select name from staff for update").query(String.class).list();
        jdbc.sql("update staff set roles = ?, enabled = ? where name = ?")
                .params(text(roles), enabled, get(name).name())
                .update();
        if (all().stream().noneMatch(user -> user.enabled() && user.has(Role.ADMIN))) {
            throw new Refused("roles", "This is the only admin. Make someone else an admin first.");
        }
        audit.record(
                actor,
                AuditTrail.Event.USER_CHANGED,
                subject(name),
                get(name).roleWords() + (enabled ? "" : "; disabled"));
    }

    /** Returns a new one-time password. */
    @Transactional
    public String resetPassword(String actor, String name) {
        String password = Secrets.random(16);
        setPassword(get(name).name(), password, true);
        audit.record(actor, AuditTrail.Event.PASSWORD_RESET, subject(name), "");
        return password;
    }

    @Transactional
    public User changePassword(User user, String password) {
        if (verify(user.name(), password).isPresent()) {
            throw new Refused("password", "Choose a password that differs from the current one.");
        }
        setPassword(user.name(), acceptable(password), false);
        audit.record(user.name(), AuditTrail.Event.PASSWORD_CHANGED, subject(user.name()), "");
        return get(user.name());
    }

    /** Someone whom the sign-in provider has identified. A one-time password is no longer needed, and is spent. */
    @Transactional
    public Optional<User> vouchedFor(String name) {
        find(name)
                .filter(User::mustChangePassword)
                .ifPresent(user -> setPassword(user.name(), Secrets.random(20), false));
        return find(name).filter(User::enabled);
    }

    /** Takes as long for an unknown name as for a known one. Callers go through {@link SignIn}, which throttles. */
    Optional<User> verify(String name, String password) {
        String hash = jdbc.sql("select password_hash from staff where name = ?")
                .param(normal(name))
                .query(String.class)
                .optional()
                .orElse(decoy);
        boolean matches = password.getBytes(UTF_8).length <= LONGEST_PASSWORD_BYTES && encoder.matches(password, hash);
        return find(name).filter(user -> matches && user.enabled());
    }

    static String subject(String name) {
        return "User " + normal(name);
    }

    private void setPassword(String name, String password, boolean mustChange) {
        jdbc.sql("update staff set password_hash = ?, must_change_password = ? where name = ?")
                .params(hash(password), mustChange, name)
                .update();
    }

    private String hash(String password) {
        return requireNonNull(encoder.encode(password));
    }

    public static boolean isAcceptable(String password) {
        return password.length() >= SHORTEST_PASSWORD && password.getBytes(UTF_8).length <= LONGEST_PASSWORD_BYTES;
    }

    private static String acceptable(String password) {
        if (!isAcceptable(password)) {
            throw new Refused("password", PASSWORD_RULE);
        }
        return password;
    }

    private static String text(Set<Role> roles) {
        if (roles.isEmpty()) {
            throw new Refused("roles", "Choose at least one role.");
        } else if (roles.contains(Role.SUPPLIER) && roles.size() > 1) {
            throw new Refused("roles", "A supplier's user cannot also be staff.");
        }
        return roles.stream().sorted().map(Role::name).collect(joining(","));
    }

    static User user(ResultSet row, int number) throws SQLException {
        return new User(
                row.getString("name"),
                Arrays.stream(row.getString("roles").split(",", -1))
                        .map(Role::valueOf)
                        .collect(Collectors.toUnmodifiableSet()),
                row.getBoolean("enabled"),
                row.getBoolean("must_change_password"),
                Hashes.of(row.getString("password_hash")));
    }
}
