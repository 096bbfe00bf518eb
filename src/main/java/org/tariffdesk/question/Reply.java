package org.tariffdesk.question;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;

/** An answer with its reasons, or why there is none. */
public sealed interface Reply<A extends Answer> {
    /** {@code cautions} are what to check before relying on the answer. */
    record Answered<A extends Answer>(A answer, List<Reason> because, String rulebook, List<String> cautions)
            implements Reply<A> {
        public Answered(A answer, List<Reason> because, String rulebook) {
            this(answer, because, rulebook, List.of());
        }
    }

    record Failed<A extends Answer>(
            ErrorCode code, @Nullable String field, String problem) implements Reply<A> {
        public static <A extends Answer> Failed<A> of(TariffException cause) {
            return new Failed<>(cause.code(), cause.field(), cause.problem());
        }

        public String message() {
            return field == null ? problem : field + ": " + problem;
        }
    }
}
