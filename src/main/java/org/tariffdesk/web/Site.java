package org.tariffdesk.web;

import org.jspecify.annotations.Nullable;

/** How the server was started, as far as the pages care. {@code demoPassword} is null outside a demo. */
public record Site(@Nullable String demoPassword, boolean companySignIn, Company company) {
    /** The session attribute that holds a {@link SignInFailure}. */
    public static final String SIGN_IN_FAILURE = "signInFailure";

    /** How notices to customers name the utility. Either may be empty. */
    public record Company(String name, String phone) {}

    public record SignInFailure(String name, String message) {}
}
