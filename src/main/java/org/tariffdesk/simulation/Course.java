package org.tariffdesk.simulation;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.population.Member;
import org.tariffdesk.tariff.Account;

/** One account's bills on one side: if it stays still, and if it responds. They are the same where it makes no move. */
record Course(
        RunningYear still,
        RunningYear responding,
        List<Move> moves,
        Migration.Looks looks,
        Map<Migration.Obstacle, String> obstacles) {
    static Course of(
            YearBiller biller,
            @Nullable Shoppers shoppers,
            Member member,
            Account account,
            List<@Nullable Metered> usage) {
        YearBiller.Kind kind = biller.kind(member, account);
        Shoppers.Shopper shopper = shoppers == null ? null : shoppers.of(member, account, usage);
        Route route = new Route(kind, biller.shift(), member, shopper);
        RunningYear bills = new RunningYear(route.months(), usage);
        RunningYear still = route.moves().isEmpty()
                ? bills
                : new RunningYear(new Route(kind, biller.shift(), member, null).months(), usage);
        return shopper == null
                ? new Course(still, bills, List.of(), Migration.Looks.NONE, Map.of())
                : new Course(still, bills, route.moves(), shopper.looks(), shopper.obstacles());
    }

    /** For an account whose response could not be billed, on this side or the other. */
    Course unmoved(String why) {
        return new Course(still, still, List.of(), Migration.Looks.NONE, Map.of(Migration.Obstacle.UNBILLED, why));
    }

    boolean movesLike(Course other) {
        return moves.size() == other.moves.size()
                && IntStream.range(0, moves.size())
                        .allMatch(i -> moves.get(i)
                                        .to()
                                        .equals(other.moves.get(i).to())
                                && moves.get(i).on().equals(other.moves.get(i).on()));
    }
}
