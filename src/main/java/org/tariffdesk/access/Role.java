package org.tariffdesk.access;

import org.tariffdesk.tariff.Term;

public enum Role implements Term {
    AGENT("Answers customers and records their switches"),
    ANALYST("Also tries drafts and simulates them over every account"),
    EDITOR("Also writes drafts"),
    APPROVER("Publishes other people's drafts and reads the audit trail"),
    ADMIN("Manages users and tokens, and reads the audit trail"),
    REGISTRAR("Imports accounts, and keeps suppliers and their receivables"),
    SUPPLIER("Not staff: sees one supplier's own customers and requests");

    private final String title;

    Role(String title) {
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }
}
