package org.tariffdesk.access;

import org.tariffdesk.tariff.Term;

public enum Role implements Term {
    AGENT("Asks questions and looks up past decisions"),
    ANALYST("Also tries drafts and simulates them over every account"),
    EDITOR("Also writes drafts"),
    APPROVER("Publishes other people's drafts and reads the audit trail"),
    ADMIN("Manages users and tokens, and reads the audit trail");

    private final String title;

    Role(String title) {
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }
}
