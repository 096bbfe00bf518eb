package org.tariffdesk.web.people;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.Map;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.SignIn;
import org.tariffdesk.access.SignedIn;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.store.Refused;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Site;

@Controller
class AccountPages {
    private final Users users;
    private final SignIn signIn;
    private final ApiTokens tokens;

    AccountPages(Users users, SignIn signIn, ApiTokens tokens) {
        this.users = users;
        this.signIn = signIn;
        this.tokens = tokens;
    }

    @GetMapping("/sign-in")
    String signIn(HttpSession session, Model model) {
        if (session.getAttribute(Site.SIGN_IN_FAILURE) instanceof Site.SignInFailure failure) {
            session.removeAttribute(Site.SIGN_IN_FAILURE);
            model.addAttribute("refused", new Refused(failure.message()))
                    .addAttribute("kept", Map.of("username", failure.name()));
        }
        model.addAttribute("roles", Role.values());
        return "people/sign-in";
    }

    @GetMapping("/account")
    String account(@AuthenticationPrincipal User user, Model model) {
        model.addAttribute("tokens", tokens.of(user.name())).addAttribute("passwordRule", Users.PASSWORD_RULE);
        return "people/account";
    }

    @PostMapping("/account/password")
    String changePassword(
            @AuthenticationPrincipal User user,
            @RequestParam(defaultValue = "") String current,
            @RequestParam(defaultValue = "") String password,
            @RequestParam(defaultValue = "") String again,
            HttpServletRequest request,
            HttpServletResponse response,
            RedirectAttributes flash) {
        return Attempt.of(flash, "/account", Map.of(), () -> {
            SignIn.Outcome outcome = signIn.attempt(user.name(), current, request.getRemoteAddr());
            if (!(outcome instanceof SignIn.Admitted)) {
                throw new Refused(
                        "current",
                        outcome instanceof SignIn.Throttled throttled
                                ? throttled.message()
                                : "This is not your password.");
            } else if (!password.equals(again)) {
                throw new Refused("again", "The two new passwords differ.");
            }
            // Every other session of this user's ends, since it holds the old password's stamp.
            new HttpSessionSecurityContextRepository()
                    .saveContext(SignedIn.set(users.changePassword(user, password)), request, response);
            return new Attempt.Done(
                    user.mustChangePassword() && user.has(Role.ADMIN)
                            ? "/users"
                            : user.mustChangePassword() ? "/" : "/account",
                    "Your password is changed.");
        });
    }

    @PostMapping("/account/tokens")
    String issueToken(
            @AuthenticationPrincipal User user,
            @RequestParam(defaultValue = "") String label,
            RedirectAttributes flash) {
        return Attempt.of(flash, "/account", Map.of("label", label), () -> {
            flash.addFlashAttribute("secret", tokens.issue(user, label));
            return new Attempt.Done("/account", "Copy this token now. It is not shown again.");
        });
    }

    @PostMapping("/account/tokens/{id}/revoke")
    String revokeToken(@AuthenticationPrincipal User user, @PathVariable long id, RedirectAttributes flash) {
        tokens.revoke(user.name(), user.name(), id);
        flash.addFlashAttribute("done", "The token is revoked.");
        return "redirect:/account";
    }
}
