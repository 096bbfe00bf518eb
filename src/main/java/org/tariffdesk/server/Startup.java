package org.tariffdesk.server;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.stereotype.Component;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.governance.ShippedTables;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Instances;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.workbook.Shipped;

/** Readies a home before the first request is let in. */
@Component
class Startup implements SmartInitializingSingleton {
    private static final String ADMIN = "admin";

    private final Settings settings;
    private final ShippedTables shipped;
    private final Users users;
    private final Populations populations;
    private final Runs runs;
    private final DemoData demo;
    private final Instances instances;
    private final List<String> notices = new ArrayList<>();

    Startup(
            Settings settings,
            ShippedTables shipped,
            Users users,
            Populations populations,
            Runs runs,
            DemoData demo,
            Instances instances) {
        this.instances = instances;
        this.populations = populations;
        this.runs = runs;
        this.settings = settings;
        this.shipped = shipped;
        this.users = users;
        this.demo = demo;
    }

    @Override
    public void afterSingletonsInstantiated() {
        instances.oneAtATime(this::ready);
    }

    private void ready() {

        shipped.open(Shipped.tables())
                .ifPresent(draft -> notices.add(
                        "This release has newer tables. They wait for review in draft " + draft.id() + "."));
        populations.abandonUnfinished();
        runs.resumeUnfinished();
        if (settings.demo()) {
            demo.fill();
            notices.add("Sign in as " + Words.or(DemoData.userNames()) + ". The password is " + DemoData.PASSWORD);
        } else {
            setUpAdmin();
        }
    }

    List<String> notices() {
        return List.copyOf(notices);
    }

    private void setUpAdmin() {
        List<User> all = users.all();
        String chosen = settings.signingIn().adminPassword();
        if (all.isEmpty() && chosen != null) {
            users.add(AuditTrail.PRODUCT, ADMIN, Set.of(Role.ADMIN), chosen, false);
            notices.add("Sign in as admin, with the password from TARIFFDESK_ADMIN_PASSWORD.");
        } else if (all.isEmpty()) {
            announce(users.invite(AuditTrail.PRODUCT, ADMIN, Set.of(Role.ADMIN)));
        } else if (settings.signingIn().resetAdmin()
                || (all.size() == 1 && all.get(0).mustChangePassword())) {
            // The first password was never used, and may have scrolled away.
            Set<Role> roles = EnumSet.of(Role.ADMIN);
            roles.addAll(users.get(ADMIN).roles());
            users.change(AuditTrail.PRODUCT, ADMIN, roles, true);
            announce(users.resetPassword(AuditTrail.PRODUCT, ADMIN));
        }
    }

    private void announce(String password) {
        notices.add("Sign in as admin with this one-time password: " + password);
    }
}
