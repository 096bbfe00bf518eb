package org.tariffdesk.simulation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Carried;
import org.tariffdesk.billing.Itemized;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.Plan;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.population.Member;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;

/** One side's customers as they look at their options, price them, and ask that side's rules to switch. */
final class Shoppers {
    private static final Set<String> SWITCH = Set.copyOf(Switch.QUESTION.facts());

    private record Key(Account account, Tenure tenure, SupplyName to, LocalDate day) {}

    /** Both are null for a switch that is refused. */
    private record Verdict(
            @Nullable LocalDate effectiveOn, @Nullable String problem) {}

    /** What a month would cost, or why that is not known. */
    private record Cost(long cents, @Nullable String problem) {}

    /** {@code cents} in all, over so many months. */
    private record Offer(SupplyName to, long cents, int months) {
        Money aMonth() {
            return Money.of(BigDecimal.valueOf(cents, 2).divide(BigDecimal.valueOf(months), 2, Money.ROUNDING));
        }
    }

    private final Side side;
    private final YearBiller prices;
    private final Span span;
    private final Response response;
    private final Consumer<Row> listener;
    private final Likeness likeness;
    private final int beyondAnyTerm;
    private final Cache<Key, Verdict> verdicts =
            Caffeine.newBuilder().maximumSize(100_000).executor(Runnable::run).build();

    /** {@code prices} must count transmission, as a RES's price does. */
    Shoppers(Side side, YearBiller prices, Response response, Consumer<Row> listener) {
        this.side = side;
        this.prices = prices;
        this.span = prices.shift().span();
        this.response = response;
        this.listener = listener;
        likeness = Likeness.of(side.rulebook());
        beyondAnyTerm = Tenure.beyondAnyTerm(likeness);
    }

    Shopper of(Member member, Account account, List<@Nullable Metered> usage) {
        return new Shopper(member, account, usage);
    }

    private Verdict ask(Key key) {
        Inquiry inquiry = new Inquiry(
                side.rulebook(),
                new Occasion(side.schedule(), key.day()),
                key.account(),
                Attachments.NONE,
                listener,
                new Explanation());
        try {
            Switch answer =
                    inquiry.ask(Switch.QUESTION, key.tenure().switchTo(key.to(), RetailSheets.ratesFiledOn(inquiry)));
            return new Verdict(answer.allowed() ? answer.effectiveOn() : null, null);
        } catch (TariffException e) {
            return new Verdict(null, e.problem());
        }
    }

    /** One customer, for one thread. */
    final class Shopper {
        private final Member member;
        private final Account account;
        private final List<@Nullable Metered> usage;
        private final Draws draws;
        private final Map<SupplyName, @Nullable Cost[]> costs = new HashMap<>();
        private final Map<Migration.Obstacle, String> obstacles = new EnumMap<>(Migration.Obstacle.class);
        private YearBiller.@Nullable Kind kind;
        private int looks;
        private int refusals;

        private Shopper(Member member, Account account, List<@Nullable Metered> usage) {
            this.member = member;
            this.account = account;
            this.usage = usage;
            this.draws = Draws.of(response, member.number());
        }

        Migration.Looks looks() {
            return new Migration.Looks(looks, refusals);
        }

        /** The first reason for each kind of thing that it could not find out. */
        Map<Migration.Obstacle, String> obstacles() {
            return obstacles;
        }

        /** On the first of a month in which it looks, it asks for the best saving that the rules allow. */
        @Nullable
        Move look(int month, SupplyName current, Tenure tenure, List<SupplyName> open) {
            if (!draws.looksIn(span.month(month))) {
                return null;
            }
            looks++;
            List<Offer> offers = new ArrayList<>();
            for (SupplyName to : open) {
                Offer offer = to.equals(current) || !response.considers(to) ? null : offer(current, to, month + 1);
                if (offer != null
                        && offer.cents()
                                > Math.multiplyExact(response.leastSaving().cents(), offer.months())) {
                    offers.add(offer);
                }
            }
            offers.sort(Comparator.comparing(Offer::aMonth).reversed());
            LocalDate day = span.month(month).atDay(1);
            boolean refused = false;
            for (Offer offer : offers) {
                Account asking = Demand.alike(likeness, account.only(SWITCH)).toBuilder()
                        .supply(current)
                        .build();
                Key key = new Key(asking, tenure.noEarlierThan(day.minusMonths(beyondAnyTerm)), offer.to(), day);
                Verdict verdict = verdicts.get(key, Shoppers.this::ask);
                if (verdict.effectiveOn() != null) {
                    return new Move(day, verdict.effectiveOn(), current, offer.to(), offer.aMonth());
                } else if (verdict.problem() != null) {
                    obstacles.putIfAbsent(Migration.Obstacle.UNDECIDED, verdict.problem());
                } else {
                    refused = true;
                }
            }
            refusals += refused ? 1 : 0;
            return null;
        }

        /** Over as many of the coming months as both supplies can be priced for, with any fee for the switch. */
        private @Nullable Offer offer(SupplyName current, SupplyName to, int first) {
            long saved = 0;
            int months = 0;
            for (; months < response.monthsAhead(); months++) {
                Cost staying = cost(current, first + months);
                Cost moving = months == 0 ? priced(current, to, first) : cost(to, first + months);
                if (staying.problem() != null || moving.problem() != null) {
                    if (months == 0) {
                        obstacles.putIfAbsent(
                                Migration.Obstacle.UNPRICED,
                                staying.problem() != null
                                        ? current.label() + ": " + staying.problem()
                                        : to.label() + ": " + moving.problem());
                    }
                    break;
                }
                saved += staying.cents() - moving.cents();
            }
            return months == 0 ? null : new Offer(to, saved, months);
        }

        private Cost cost(SupplyName supply, int month) {
            @Nullable Cost[] known = costs.computeIfAbsent(supply, any -> new Cost[usage.size()]);
            Cost cost = known[month];
            if (cost == null) {
                cost = priced(supply, supply, month);
                known[month] = cost;
            }
            return cost;
        }

        /** A credit counts in the month that earns it. */
        private Cost priced(SupplyName before, SupplyName supply, int month) {
            kind = kind == null ? prices.kind(member, account) : kind;
            try {
                Plan plan = kind.month(before, supply, month).require();
                Metered metered = RunningYear.required(usage.get(month));
                Itemized bill = plan.itemize(plan.looksBack() ? metered.with(earlier(supply, month)) : metered);
                long energy = supply != Supply.RES
                        ? 0
                        : Money.of(BigDecimal.valueOf(bill.kwh(), Itemized.PLACES + 2)
                                        .multiply(response.resPrice()))
                                .cents();
                return new Cost(bill.totalCents() - bill.creditLeft().cents() + energy, null);
            } catch (TariffException | ArithmeticException e) {
                return new Cost(0, RunningYear.problem(e));
            }
        }

        /** For a ratchet or a yearly minimum, as if it had had that supply all along. */
        private Carried earlier(SupplyName supply, int month) {
            List<Carried.Earlier> bills = new ArrayList<>();
            for (int i = 0; i < month; i++) {
                Metered metered = usage.get(i);
                if (metered != null) {
                    bills.add(new Carried.Used(
                            ServicePeriod.of(span.month(i)),
                            metered.usage(),
                            Money.ofCents(cost(supply, i).cents())));
                }
            }
            return new Carried(bills, Money.ZERO);
        }
    }
}
