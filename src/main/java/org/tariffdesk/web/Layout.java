package org.tariffdesk.web;

import java.time.Clock;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.SignedIn;
import org.tariffdesk.access.User;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Version;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;

/** Gives every page, error pages too, what the layout shows. A template calls it as {@code page}. */
@Component
public class Layout {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("h:mm a", Locale.US);

    private final Site site;
    private final Versions versions;

    private final Drafts drafts;
    private final Clock clock;

    Layout(Site site, Versions versions, Drafts drafts, Clock clock, ThymeleafViewResolver views) {
        views.addStaticVariable("page", this);
        this.clock = clock;
        this.site = site;
        this.drafts = drafts;
        this.versions = versions;
    }

    public @Nullable User user() {
        return SignedIn.user().orElse(null);
    }

    /** Only for hiding links; {@code Permissions} decides what is allowed. */
    public boolean can(String... roles) {
        return SignedIn.user()
                .filter(user -> Arrays.stream(roles).map(Role::valueOf).anyMatch(user::has))
                .isPresent();
    }

    public boolean companySignIn() {
        return site.companySignIn();
    }

    public @Nullable String demoPassword() {
        return site.demoPassword();
    }

    public Site.Company company() {
        return site.company();
    }

    public long draftsAwaitingApproval() {
        return drafts.awaitingApproval();
    }

    /** "version 3", for a rulebook's hash. A rollback has the hash of the version that it restores, and the same rules. */
    public String version(String rulebook) {
        return versions.all().stream()
                .filter(version -> version.rulebook().equals(rulebook))
                .map(Version::number)
                .min(Integer::compare)
                .map(number -> "version " + number)
                .orElse("rulebook " + rulebook);
    }

    public Version live() {
        return versions.live().version();
    }

    public String words(@Nullable Object value) {
        return Words.of(value);
    }

    public String month(YearMonth month) {
        return Words.month(month);
    }

    /** What a name stands for, which one that was stored does not carry. */
    public String title(Term term) {
        return versions.live().rulebook().vocabulary().titled(term).title();
    }

    public String count(long count, String noun) {
        return Words.count(count, noun);
    }

    public String time(OffsetDateTime moment) {
        ZonedDateTime central = moment.atZoneSameInstant(CentralTime.ZONE);
        return Words.date(central.toLocalDate()) + ", " + TIME.format(central);
    }

    public String questionTitle(String name) {
        return Questions.find(name).map(Question::title).orElse(name);
    }

    public LocalDate today() {
        return LocalDate.now(clock);
    }

    public String number(long number) {
        return Words.number(number);
    }
}
