package org.tariffdesk.tariff;

import org.jspecify.annotations.Nullable;

/** Why a question has no answer, in words for the person who asked. It is expected, so it carries no stack trace. */
public final class TariffException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ErrorCode code;
    private final @Nullable String field;
    private final String problem;

    public TariffException(ErrorCode code, @Nullable String field, String problem) {
        super(field == null ? problem : field + ": " + problem, null, false, false);
        this.code = code;
        this.field = field;
        this.problem = problem;
    }

    public static TariffException invalid(@Nullable String field, String problem) {
        return new TariffException(ErrorCode.INVALID_REQUEST, field, problem);
    }

    public static TariffException notInForce(String problem) {
        return new TariffException(ErrorCode.NOT_IN_FORCE, "on", problem);
    }

    public static TariffException notCovered(String problem) {
        return new TariffException(ErrorCode.NOT_COVERED, null, problem);
    }

    public static TariffException missing(@Nullable String field, String problem) {
        return new TariffException(ErrorCode.MISSING_DATA, field, problem);
    }

    /** Passes on a fact that this case needs although others can do without it. */
    public static <T> T required(@Nullable T value, String field) {
        if (value == null) {
            throw invalid(field, "This is required.");
        }
        return value;
    }

    public ErrorCode code() {
        return code;
    }

    /** The request field at fault, as a path such as {@code bills[0].dueOn}. */
    public @Nullable String field() {
        return field;
    }

    /** The message without the field's name, for showing beside the field. */
    public String problem() {
        return problem;
    }
}
