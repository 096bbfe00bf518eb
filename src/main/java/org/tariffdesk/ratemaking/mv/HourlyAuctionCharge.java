package org.tariffdesk.ratemaking.mv;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.tariffdesk.billing.Price;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;

/** The capacity charge of the hourly riders, from the spot market segment's clearing price (Rider MV §7.G). */
public record HourlyAuctionCharge(
        @Label("Charge ($/kW-month)") BigDecimal dollarsPerKwMonth,
        @Label("Charge ($/kW-day)") BigDecimal dollarsPerKwDay)
        implements Answer {
    public static final Calculation<Asked, HourlyAuctionCharge> CALCULATION = new Calculation<>(
            "hourly-auction-charge",
            "Hourly auction supply charge",
            "The capacity charge for RTP and RTP-L, from the spot market clearing price.",
            "",
            Asked.class,
            HourlyAuctionCharge.class,
            HourlyAuctionCharge::work);

    public record Asked(
            @Label("Period starts") LocalDate periodStart,
            @Label("Clearing price ($/MW-day)") Figure clearingPrice,

            @Label(value = "Expansion factor", hint = "The Company's composite average, such as 1.05.")
            Figure expansionFactor) {}

    private static HourlyAuctionCharge work(Worksheet sheet, Asked asked) {
        sheet.begin(Formula.HOURLY_AUCTION_CHARGE, asked.periodStart(), "periodStart");
        return of(sheet, SupplyPeriod.starting(sheet), asked.clearingPrice(), asked.expansionFactor());
    }

    static HourlyAuctionCharge of(Worksheet sheet, SupplyPeriod period, Figure price, Figure expansion) {
        Formula formula = Formula.HOURLY_AUCTION_CHARGE;
        Require.that(
                expansion.compareTo(Figure.ONE) >= 0,
                "expansionFactor",
                "This must be at least 1. A 5% loss is about 1.05.");
        Figure months = Figure.stated("Months in the period", period.months(), period.basis());
        Worksheet.Section part = sheet.section("Hourly auction supply charge")
                .line("Auction value ($/MW-day)", "The clearing price", Formula.CLEARING_VALUE, price)
                .line("Days", "In the period", period.basis(), period.days())
                .line("Months", "In the period", period.basis(), months)
                .line("Expansion factor", "Given", formula, expansion);
        Figure daily = price.multiply(expansion).over(Maths.kwh(Figure.ONE));
        Figure perDay = part.result("Charge ($/kW-day)", "Auction value ÷ 1,000 × expansion factor", formula, daily);
        Figure perMonth = part.result(
                "Charge ($/kW-month)",
                "Unrounded daily charge × days ÷ months",
                formula,
                daily.multiply(period.days()).over(months));
        sheet.propose(sheet.price(Price.HOURLY_AUCTION, perMonth, formula));
        return new HourlyAuctionCharge(perMonth.value(), perDay.value());
    }

    @Override
    public String summary() {
        return "The charge is $" + dollarsPerKwMonth.toPlainString() + " a kW each month.";
    }
}
