package org.tariffdesk.accounts;

import java.util.List;

/** What is wrong with a file, each problem with its place. Nothing of the file was stored. */
public final class BadRows extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final String[] problems;

    public BadRows(List<String> problems) {
        super("Nothing was stored. " + String.join(" ", problems), null, false, false);
        this.problems = problems.toArray(String[]::new);
    }

    public List<String> problems() {
        return List.of(problems);
    }
}
