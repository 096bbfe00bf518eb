package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.tariff.Money;

/**
 * What earlier bills leave to this one. It travels with the usage, so that accounts still share their plans.
 *
 * @param earlier the periods before, oldest first, for a ratchet or a yearly minimum
 * @param credit for exported energy, which the last bill could not use
 */
public record Carried(List<Earlier> earlier, Money credit) {
    public static final Carried NOTHING = new Carried(List.of(), Money.ZERO);

    public sealed interface Earlier {}

    /** A period of which only the highest hour is known. */
    public record Peak(BigDecimal kw) implements Earlier {}

    public record Used(ServicePeriod period, Usage usage, Money total) implements Earlier {}

    /** What the next bill takes, once a period has been billed and has left that credit. */
    public Carried after(ServicePeriod period, Usage usage, Money total, Money creditLeft) {
        return new Carried(
                Stream.concat(earlier.stream(), Stream.of(new Used(period, usage, total)))
                        .toList(),
                creditLeft);
    }

    List<Earlier> last(int periods) {
        return earlier.subList(Math.max(0, earlier.size() - periods), earlier.size());
    }
}
