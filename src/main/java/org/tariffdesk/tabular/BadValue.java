package org.tariffdesk.tabular;

/** A cell that cannot be read as what its column holds. The reader that catches it adds the place. */
public final class BadValue extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String suggestion;

    public BadValue(String problem, String suggestion) {
        super(problem + " " + suggestion, null, false, false);
        this.problem = problem;
        this.suggestion = suggestion;
    }

    public String problem() {
        return problem;
    }

    public String suggestion() {
        return suggestion;
    }
}
