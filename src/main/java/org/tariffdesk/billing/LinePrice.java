package org.tariffdesk.billing;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.SupplyName;

/**
 * What one line of a plan is charged for, and at what price. Bills that share it can be added up in a revenue proof.
 *
 * @param order its place among its supply's lines
 * @param unit of the quantity
 * @param price as the bill shows it; null where no one price holds, as for hourly prices, a minimum or a carried credit
 * @param dollarsEach what one unit of the quantity comes to; null with the price
 * @param row the ID of the row of Prices that gives the price, if one does
 */
public record LinePrice(
        SupplyName supply,
        Section section,
        int order,
        String code,
        String label,
        String unit,
        @Nullable BigDecimal price,
        String priceUnit,
        @Nullable BigDecimal dollarsEach,
        boolean sample,
        @Nullable String row) {
    private static final int LAST = Integer.MAX_VALUE;
    private static final int SHARE_PLACES = 12;

    static LinePrice of(SupplyName supply, Charge charge) {
        ChargeFacts.ChargeRule rule = charge.rule();
        boolean sample = charge.prices().stream().anyMatch(each -> each.isSample());
        String name = rule.code().words();
        if (charge instanceof Charge.Rated rated) {
            String detail = rated.quantity().detail();
            BigDecimal each = rated.each()
                    .dollars()
                    .multiply(BigDecimal.valueOf(rated.share().days()))
                    .divide(BigDecimal.valueOf(rated.share().of()), SHARE_PLACES, Money.ROUNDING);
            return new LinePrice(
                    supply,
                    rule.section(),
                    rule.line(),
                    rule.code().code(),
                    name
                            + (detail.isEmpty() ? "" : ", " + detail)
                            + rated.share().words(),
                    rated.quantity().unit(),
                    Decimals.plain(rated.each().shown()),
                    rated.each().unit(),
                    Decimals.plain(each),
                    sample,
                    rated.price().reason() == null
                            ? null
                            : rated.price().reason().rule());
        }
        boolean hourly = charge instanceof Charge.AtMarket;
        return new LinePrice(
                supply,
                rule.section(),
                rule.line(),
                rule.code().code(),
                hourly ? name + ", at hourly prices" : name,
                hourly ? "kWh" : "bill",
                null,
                "",
                null,
                sample,
                null);
    }

    static LinePrice of(BillLine fee) {
        return new LinePrice(
                fee.supplyName(),
                fee.section(),
                LAST,
                fee.lineName().code(),
                fee.label(),
                fee.unit(),
                fee.rate(),
                fee.rateUnit(),
                fee.rate(),
                fee.sample(),
                null);
    }

    static LinePrice ofCredit(SupplyName supply) {
        LineCode code = LineCode.CREDIT_CARRIED;
        return new LinePrice(
                supply, Section.SUPPLY, LAST, code.code(), code.label(), "bill", null, "", null, false, null);
    }
}
