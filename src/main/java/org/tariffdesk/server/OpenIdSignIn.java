package org.tariffdesk.server;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;
import org.springframework.security.web.authentication.AuthenticationSuccessHandler;
import org.springframework.security.web.authentication.SavedRequestAwareAuthenticationSuccessHandler;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.tariffdesk.access.SignIn;
import org.tariffdesk.access.SignedIn;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.web.Site;

/** The provider says who someone is. Whether they may sign in, and with which roles, is still decided here. */
final class OpenIdSignIn implements AuthenticationSuccessHandler, AuthenticationFailureHandler {
    private final Users users;
    private final SignIn signIn;

    OpenIdSignIn(Users users, SignIn signIn) {
        this.users = users;
        this.signIn = signIn;
    }

    @Override
    public void onAuthenticationSuccess(
            HttpServletRequest request, HttpServletResponse response, Authentication vouched)
            throws IOException, ServletException {
        Optional<User> user = Optional.ofNullable(vouched.getPrincipal())
                .map(OidcUser.class::cast)
                .filter(person -> !Boolean.FALSE.equals(person.getEmailVerified()))
                .map(OidcUser::getEmail)
                .flatMap(users::vouchedFor);
        if (user.isEmpty()) {
            request.getSession().invalidate();
            SecurityContextHolder.clearContext();
            refuse(request, response, "No user here has your verified email address as its name. Ask an admin.");
            return;
        }
        signIn.recordSession(user.get(), request.getRemoteAddr());
        new HttpSessionSecurityContextRepository().saveContext(SignedIn.set(user.get()), request, response);
        new SavedRequestAwareAuthenticationSuccessHandler().onAuthenticationSuccess(request, response, vouched);
    }

    @Override
    public void onAuthenticationFailure(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
            throws IOException {
        refuse(request, response, "The company's sign-in did not succeed. Try again.");
    }

    private static void refuse(HttpServletRequest request, HttpServletResponse response, String why)
            throws IOException {
        request.getSession().setAttribute(Site.SIGN_IN_FAILURE, new Site.SignInFailure("", why));
        response.sendRedirect("/sign-in");
    }
}
