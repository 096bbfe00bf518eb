package org.tariffdesk.governance;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Heading;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Vocabulary;

/** Puts questions to the live rulebook for services that hold the facts themselves. */
@Service
public class Inquiries {
    private final Versions versions;
    private final Clock clock;

    Inquiries(Versions versions, Clock clock) {
        this.versions = versions;
        this.clock = clock;
    }

    public LocalDate today() {
        return LocalDate.now(clock);
    }

    /** The live names, and the facts that forms ask for. */
    public Vocabulary asked() {
        return versions.live().rulebook().vocabulary().asked(today());
    }

    /** Under the default schedule, about no account. */
    public Inquiry now() {
        return about(null, Account.builder().build(), today());
    }

    public Inquiry about(@Nullable ScheduleName schedule, Account account, LocalDate day) {
        return new Inquiry(
                versions.live().rulebook(),
                new Heading(schedule, day).occasion(day),
                account,
                Attachments.NONE,
                row -> {},
                new Explanation());
    }

    /** The sentences of the rows that refused, each with what would change it. */
    public static String refusals(Inquiry inquiry) {
        return inquiry.explain().reasons().stream()
                .filter(reason -> reason.remedy() != null)
                .map(Reason::cited)
                .collect(joining(" "));
    }

    public static void require(boolean allowed, Inquiry inquiry) {
        if (!allowed) {
            String why = refusals(inquiry);
            throw new Refused(why.isEmpty() ? "The tariff does not allow this." : why);
        }
    }
}
