package org.tariffdesk.simulation;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Vocabulary;

/** Whether one side's rules let an account keep a supply in a month, and which others they open to it. */
final class Standings {
    private static final Set<String> FACTS = Set.copyOf(Assignment.QUESTION.facts());

    /** An account that has passed a demand limit may stay only until a day. */
    record Leave(LocalDate on, SupplyName to) {}

    /** {@code supply} is the one held or, where that is closed, the default. It is null if the rules gave no answer. */
    record Standing(
            @Nullable SupplyName supply,
            @Nullable Leave leave,
            List<SupplyName> open,
            @Nullable TariffException failure) {}

    private final Side side;
    private final Span span;
    private final int months;
    private final Consumer<Row> listener;
    private final List<SupplyName> supplies;
    private final Map<Account, Holder> known = new ConcurrentHashMap<>();

    Standings(Side side, Span span, int months, Consumer<Row> listener) {
        this.side = side;
        this.span = span;
        this.months = months;
        this.listener = listener;
        this.supplies = side.rulebook().vocabulary().supplies();
    }

    Holder of(Account alike) {
        // A generator's rating would make the key an account's own, and opens or closes no option.
        return known.computeIfAbsent(
                alike.only(FACTS).toBuilder().generator(null, false).build(), Holder::new);
    }

    /** The accounts that the rules cannot tell apart. */
    final class Holder {
        private final Account account;
        private final ByMonth<Standing> standings = new ByMonth<>(supplies.size() + 1, Span.YEAR + months);

        private Holder(Account account) {
            this.account = account;
        }

        /** {@code month} is from the span's first, and may be up to a year before it. With none held, it has its default. */
        Standing on(@Nullable SupplyName held, int month) {
            int row = held == null ? 0 : supplies.indexOf(held) + 1;
            Standing standing = standings.get(row, Span.YEAR + month);
            return standing != null ? standing : standings.put(row, Span.YEAR + month, ask(held, month));
        }

        private Standing ask(@Nullable SupplyName held, int month) {
            Occasion at = new Occasion(side.schedule(), span.month(month).atDay(1));
            Vocabulary vocabulary = side.rulebook().vocabulary();
            if (held != null
                    && (!vocabulary.has(side.schedule(), held)
                            || at.on().isBefore(vocabulary.begins(side.schedule(), held)))) {
                return on(null, month);
            }
            try {
                Findings found = Eligibility.runForEverySupply(
                        new Inquiry(
                                side.rulebook(),
                                at,
                                account.toBuilder().supply(held).build(),
                                Attachments.NONE,
                                listener,
                                new Explanation()),
                        new Assignment.Asked(false));
                List<OptionFacts.Option> options = found.all(OptionFacts.Option.class);
                List<SupplyName> open = options.stream()
                        .filter(option -> option.access() == OptionFacts.Access.OPEN)
                        .map(OptionFacts.Option::supply)
                        .sorted(Term.ORDER)
                        .toList();
                if (held == null) {
                    return new Standing(
                            Eligibility.byDefault(found)
                                    .orElseThrow(() ->
                                            TariffException.notCovered("No supply option is open to this account.")),
                            null,
                            open,
                            null);
                }
                OptionFacts.Outgrown outgrown =
                        found.find(OptionFacts.Outgrown.class).orElse(null);
                if (outgrown != null) {
                    SupplyName to = outgrown.limit().movesTo() != null
                            ? outgrown.limit().movesTo()
                            : on(null, month).supply();
                    return to == null
                            ? on(null, month)
                            : new Standing(held, new Leave(outgrown.leaveOn(), to), open, null);
                }
                boolean closed = options.stream()
                        .anyMatch(
                                option -> option.supply().equals(held) && option.access() == OptionFacts.Access.CLOSED);
                return closed ? on(null, month) : new Standing(held, null, open, null);
            } catch (TariffException e) {
                return new Standing(null, null, List.of(), e);
            }
        }
    }
}
