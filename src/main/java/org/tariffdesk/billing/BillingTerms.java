package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.Voltage;

/** How bills divide the year and its energy, for rate making, which must set its prices on the same terms. */
public final class BillingTerms {
    private static final String TOPIC = "billing";

    private final Inquiry inquiry;
    private final Sheets sheets;
    private final Seasons seasons;

    public BillingTerms(Inquiry inquiry) {
        this.inquiry = inquiry.apart();
        sheets = new Sheets(inquiry.rulebook(), inquiry.listener());
        seasons = new Seasons(sheets);
    }

    public boolean isSummer(YearMonth month) {
        return seasons.of(inquiry.at(), month).value().retail() == ChargeFacts.RetailSeason.SUMMER;
    }

    public PlanningSeason planningSeason(YearMonth month) {
        return seasons.of(inquiry.at(), month).value().planning();
    }

    public BigDecimal peakHours(ServicePeriod period) {
        return new HourShapes(sheets, seasons, null)
                .peak(inquiry.at(), PeakUse.WHOLESALE, period)
                .series()
                .sum(period.hours());
    }

    /** The prices that a classification's energy is billed at, over the year. */
    public Set<PriceName> energyPrices(Classification classification) {
        return energyCharges(classification)
                .flatMap(rule -> rule.prices().stream())
                .collect(Collectors.toSet());
    }

    /** Those whose energy is billed at each hour's market price. */
    public List<ClassificationName> hourlyClassifications() {
        return inquiry.vocabulary().terms(Classification.class).stream()
                .map(ClassificationName.class::cast)
                .filter(classification -> inquiry.vocabulary().has(inquiry.at().scheduleName(), classification))
                .filter(classification -> energyCharges(classification)
                        .anyMatch(rule -> rule.basis().atMarket()))
                .toList();
    }

    private Stream<ChargeFacts.ChargeRule> energyCharges(ClassificationName classification) {
        return Arrays.stream(ChargeFacts.RetailSeason.values())
                .map(season -> new ChargeFacts.Classed(inquiry.at(), classification, season))
                .flatMap(classed ->
                        inquiry.run(TOPIC, Map.of(), List.of(classed)).all(ChargeFacts.ChargeRule.class).stream());
    }

    public Optional<ChargeFacts.Block> firstBlock(Classification classification) {
        return inquiry.run(TOPIC, Map.of(), List.of(new ChargeFacts.Blocked(inquiry.at(), classification)))
                .find(ChargeFacts.Block.class);
    }

    public LossFormula lossFormula(Voltage voltage, Explanation explain) {
        return LossFormula.of(sheets, inquiry.at(), voltage, explain::because);
    }
}
