package org.tariffdesk.store;

public final class NotFound extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** {@code what} is, for example, "draft 7". */
    public NotFound(String what) {
        super("There is no " + what + ".", null, false, false);
    }
}
