package org.tariffdesk.runs;

import org.tariffdesk.tariff.Term;

public enum JobStatus implements Term {
    WAITING,
    RUNNING,
    DONE,
    CANCELLED,
    FAILED;

    public boolean active() {
        return this == WAITING || this == RUNNING;
    }
}
