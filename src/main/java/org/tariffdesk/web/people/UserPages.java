package org.tariffdesk.web.people;

import java.util.Map;
import java.util.Set;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.store.Refused;
import org.tariffdesk.web.Attempt;

@Controller
@RequestMapping("/users")
class UserPages {
    private static final String PASS_IT_ON = "Pass on this one-time password. It is not shown again.";

    private final Users users;
    private final ApiTokens tokens;

    UserPages(Users users, ApiTokens tokens) {
        this.users = users;
        this.tokens = tokens;
    }

    @GetMapping
    String users(Model model) {
        model.addAttribute("users", users.all()).addAttribute("roles", Role.values());
        return "people/users";
    }

    @PostMapping
    String invite(
            @AuthenticationPrincipal User admin,
            @RequestParam(defaultValue = "") String name,
            @RequestParam(defaultValue = "") Set<Role> roles,
            RedirectAttributes flash) {
        flash.addFlashAttribute("ticked", roles);
        return Attempt.of(flash, "/users", Map.of("name", name), () -> {
            flash.addFlashAttribute("secret", users.invite(admin.name(), name, roles));
            return new Attempt.Done(
                    path(name),
                    "The user is added. "
                            + (roles.contains(Role.SUPPLIER)
                                    ? "Link it to its supplier with Add a sign-in on the supplier's page. "
                                    : "")
                            + PASS_IT_ON);
        });
    }

    @GetMapping("/{name}")
    String user(@PathVariable String name, Model model) {
        User user = users.get(name);
        model.addAttribute("managed", user)
                .addAttribute("tokens", tokens.of(user.name()))
                .addAttribute("roles", Role.values());
        return "people/user";
    }

    @PostMapping("/{name}")
    String change(
            @AuthenticationPrincipal User admin,
            @PathVariable String name,
            @RequestParam(defaultValue = "") Set<Role> roles,
            @RequestParam(defaultValue = "false") boolean enabled,
            RedirectAttributes flash) {
        return Attempt.of(flash, path(name), Map.of(), () -> {
            users.change(admin.name(), name, roles, enabled);
            return new Attempt.Done(path(name), "The change is saved, and applies at once.");
        });
    }

    @PostMapping("/{name}/reset-password")
    String resetPassword(@AuthenticationPrincipal User admin, @PathVariable String name, RedirectAttributes flash) {
        return Attempt.of(flash, path(name), Map.of(), () -> {
            if (users.get(name).name().equals(admin.name())) {
                // It would end this session before the new password could be shown.
                throw new Refused("Change your own password on your account page.");
            }
            flash.addFlashAttribute("secret", users.resetPassword(admin.name(), name));
            return new Attempt.Done(path(name), PASS_IT_ON + " The user's API tokens work until you revoke them.");
        });
    }

    @PostMapping("/{name}/tokens/{id}/revoke")
    String revokeToken(
            @AuthenticationPrincipal User admin,
            @PathVariable String name,
            @PathVariable long id,
            RedirectAttributes flash) {
        tokens.revoke(admin.name(), users.get(name).name(), id);
        flash.addFlashAttribute("done", "The token is revoked.");
        return "redirect:" + path(name);
    }

    /** From the stored name, which is always safe in an address. */
    private String path(String name) {
        return "/users/" + users.get(name).name();
    }
}
