package org.tariffdesk.server;

import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.stereotype.Component;
import org.tariffdesk.access.SignIn;
import org.tariffdesk.access.SignedIn;

/** The sign-in form's name and password. */
@Component
class PasswordSignIn implements AuthenticationProvider {
    private final SignIn signIn;

    PasswordSignIn(SignIn signIn) {
        this.signIn = signIn;
    }

    @Override
    public Authentication authenticate(Authentication attempt) {
        String address = attempt.getDetails() instanceof WebAuthenticationDetails web ? web.getRemoteAddress() : "";
        SignIn.Outcome outcome = signIn.attempt(attempt.getName(), String.valueOf(attempt.getCredentials()), address);
        if (outcome instanceof SignIn.Admitted admitted) {
            signIn.recordSession(admitted.user(), address);
            return SignedIn.as(admitted.user());
        }
        throw outcome instanceof SignIn.Throttled throttled
                ? new LockedException(throttled.message())
                : new BadCredentialsException("The name or the password is wrong.");
    }

    @Override
    public boolean supports(Class<?> attempt) {
        return UsernamePasswordAuthenticationToken.class.isAssignableFrom(attempt);
    }
}
