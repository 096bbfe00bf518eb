package org.tariffdesk.accounts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;

/** The other things that are imported about an account, each as a row of its file. */
public final class AccountData {
    /** The service point of an account that lists none, and of a row that names none. */
    public static final String ONLY_POINT = "";

    private AccountData() {}

    sealed interface OfAccount {
        String account();
    }

    public record Point(
            @Label("Account") String account,
            @Label("Service point") String point,
            @Label("Rate") RateName rate,
            @Label("Meter") @Nullable String meter)
            implements OfAccount {
        public Point {
            account = Customer.number("account", account);
            point = pointNumber(point);
        }
    }

    /** The month may be given as any of its days. */
    public record Demand(
            @Label("Account") String account,
            @Label("Service point") @Nullable String point,
            @Label("Month") LocalDate billingMonth,
            @Label("Peak (kW)") @Within(max = 100_000_000) BigDecimal peakKw)
            implements OfAccount {
        public Demand {
            account = Customer.number("account", account);
            point = pointNumber(point);
            billingMonth = billingMonth.withDayOfMonth(1);
            peakKw = peakKw.setScale(3, RoundingMode.DOWN);
        }
    }

    public record Balance(
            @Label("Account") String account,
            @Label("As of") LocalDate asOf,

            @Label("Balance ($)") @Within(min = -Within.LIMIT)
            Money amount,

            @Label("Oldest unpaid bill due on") @Nullable LocalDate oldestDueOn,
            @Label("Disputed") boolean disputed)
            implements OfAccount {
        public Balance {
            account = Customer.number("account", account);
            if (amount.compareTo(Money.ZERO) > 0 && oldestDueOn == null) {
                throw TariffException.invalid("oldestDueOn", "Give this for a balance that is owed.");
            }
        }

        public int daysPastDue(LocalDate day) {
            return oldestDueOn == null || amount.compareTo(Money.ZERO) <= 0
                    ? 0
                    : (int) Math.max(0, ChronoUnit.DAYS.between(oldestDueOn, day));
        }
    }

    public static String pointNumber(@Nullable String typed) {
        return typed == null || typed.isEmpty() ? ONLY_POINT : Customer.number("point", typed);
    }
}
