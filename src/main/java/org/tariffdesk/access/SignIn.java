package org.tariffdesk.access;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.tariff.Words;

/** Checks a name and password, and slows down guessing by name and by address. */
@Service
public class SignIn {
    private static final int TRIES_A_NAME = 5;
    // A whole office may share one address.
    private static final int TRIES_AN_ADDRESS = 100;
    private static final int LOCKS = 64;

    public sealed interface Outcome {}

    public record Admitted(User user) implements Outcome {}

    public record Wrong() implements Outcome {}

    public record Throttled(Duration remaining) implements Outcome {
        public String message() {
            return "Too many failed sign-ins. Try again in "
                    + Words.count(remaining.plusSeconds(59).toMinutes(), "minute") + ".";
        }
    }

    private final Users users;
    private final AuditTrail audit;
    private final Throttle names;
    private final Throttle addresses;
    private final List<Object> locks = Stream.generate(Object::new).limit(LOCKS).toList();

    SignIn(Users users, AuditTrail audit, Clock clock) {
        this.users = users;
        this.audit = audit;
        this.names = new Throttle(TRIES_A_NAME, clock);
        this.addresses = new Throttle(TRIES_AN_ADDRESS, clock);
    }

    public Outcome attempt(String name, String password, String address) {
        String key = Hashes.of(Users.normal(name));
        // One guess at a time for a name, or a burst of them would all be let through before the first one failed.
        synchronized (locks.get(Math.floorMod(key.hashCode(), LOCKS))) {
            Duration wait = Collections.max(List.of(names.remaining(key), addresses.remaining(address)));
            if (!wait.isZero()) {
                return new Throttled(wait);
            }
            Optional<User> user = users.verify(name, password);
            if (user.isPresent()) {
                names.clear(key);
                return new Admitted(user.get());
            }
            names.fail(key);
            addresses.fail(address);
        }
        // An unknown name may be a password typed in the wrong box, so it is not recorded.
        String subject =
                users.find(name).map(known -> Users.subject(known.name())).orElse("An unknown user");
        audit.record(AuditTrail.PRODUCT, AuditTrail.Event.SIGN_IN_FAILED, subject, "From " + address);
        return new Wrong();
    }

    /** For a session; a program that sends its password with every request would flood the trail. */
    public void recordSession(User user, String address) {
        audit.record(user.name(), AuditTrail.Event.SIGNED_IN, Users.subject(user.name()), "From " + address);
    }
}
