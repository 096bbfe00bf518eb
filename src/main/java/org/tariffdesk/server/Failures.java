package org.tariffdesk.server;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.tariffdesk.accounts.BadRows;
import org.tariffdesk.api.ApiErrors;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Turns every failure into a sentence: as JSON for the API and as a page for people, never with a stack trace. */
@Controller
@ControllerAdvice
class Failures implements ErrorController {
    /** The request attribute with which a filter can give its own sentence. */
    static final String MESSAGE = Failures.class.getName() + ".message";

    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    @ExceptionHandler
    @Nullable
    ModelAndView failed(Exception failure, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        boolean api = request.getServletPath().startsWith("/api/");
        if (api && failure instanceof TariffException expected) {
            ApiErrors.write(response, expected);
            return null;
        }
        HttpStatus status = status(failure);
        if (status.is5xxServerError()) {
            // The route and not the path, which may hold an account number.
            LOG.error(
                    "{} {} failed",
                    request.getMethod(),
                    request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
                    failure);
        } else if (failure instanceof ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        return answer(api, status, message(failure, status), response);
    }

    /** For what goes wrong before a controller is reached. */
    @RequestMapping("/error")
    @Nullable
    ModelAndView error(HttpServletRequest request, HttpServletResponse response) throws IOException {
        HttpStatus status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? HttpStatus.valueOf(code)
                : HttpStatus.NOT_FOUND;
        boolean api = String.valueOf(request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI))
                .startsWith("/api/");
        return answer(
                api, status, request.getAttribute(MESSAGE) instanceof String own ? own : message(status), response);
    }

    static String message(HttpStatus status) {
        return switch (status) {
            case NOT_FOUND -> "There is nothing at this address.";
            case FORBIDDEN -> "Your roles do not allow this. An admin can change them.";
            case METHOD_NOT_ALLOWED -> "This address does not take that kind of request.";
            case UNSUPPORTED_MEDIA_TYPE ->
                "Send the request as application/json, or as multipart/form-data with files.";
            case CONTENT_TOO_LARGE ->
                "This is too large. A file may be 20 MB, an upload 60 MB in all, and a JSON request 8 MB.";
            default ->
                status.is5xxServerError()
                        ? "Something went wrong on the server, and nothing was changed. The server's log has the details."
                        : "The request could not be understood.";
        };
    }

    private static @Nullable ModelAndView answer(
            boolean api, HttpStatus status, String message, HttpServletResponse response) throws IOException {
        if (api) {
            ApiErrors.write(response, status, message);
            return null;
        }
        return new ModelAndView("error", Map.of("problem", message), status);
    }

    private static HttpStatus status(Exception failure) {
        if (failure instanceof NotFound) {
            return HttpStatus.NOT_FOUND;
        } else if (failure instanceof ErrorResponse known) {
            return HttpStatus.valueOf(known.getStatusCode().value());
        }
        boolean users = Stream.of(
                        Refused.class,
                        BadRows.class,
                        TariffException.class,
                        TypeMismatchException.class,
                        RequestRejectedException.class,
                        MultipartException.class)
                .anyMatch(type -> type.isInstance(failure));
        return users ? HttpStatus.BAD_REQUEST : HttpStatus.INTERNAL_SERVER_ERROR;
    }

    private static String message(Exception failure, HttpStatus status) {
        if (failure instanceof Refused refused) {
            return (refused.field().isEmpty() ? "" : refused.field() + ": ") + refused.problem();
        } else if (failure instanceof NotFound || failure instanceof BadRows || failure instanceof TariffException) {
            return String.valueOf(failure.getMessage());
        } else if (failure instanceof TypeMismatchException mismatch) {
            return unreadable(mismatch.getPropertyName(), mismatch.getValue());
        } else if (failure instanceof BindException binding && binding.hasFieldErrors()) {
            FieldError first = binding.getFieldErrors().get(0);
            return unreadable(first.getField(), first.getRejectedValue());
        }
        return message(status);
    }

    private static String unreadable(@Nullable String field, @Nullable Object value) {
        return field + ": " + Words.quoted(String.valueOf(value)) + " is not a value that this can take.";
    }
}
