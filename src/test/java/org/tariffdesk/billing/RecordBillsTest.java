package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.Peaks;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Urdb;
import org.tariffdesk.urdb.UrdbRecord;

class RecordBillsTest {
    @Test
    void aBulkTotalUsesTheSameShortPeaksAsTheBill() {
        ServicePeriod day = new ServicePeriod(LocalDate.of(2017, 1, 2), LocalDate.of(2017, 1, 3));
        Hours hours = day.hours(ZoneOffset.UTC);
        Metered metered = Metered.of(new Usage.Hourly(
                HourlySeries.of(hours, hour -> BigDecimal.ONE),
                new Peaks(HourlySeries.of(hours, hour -> BigDecimal.valueOf(3)), 15, 15)));
        UrdbRecord record =
                UrdbRecord.parse(Urdb.record(Urdb.tiers("{'rate':0.1}"), Urdb.flatDemand("{'rate':10}")), null);
        Plan plan = new RecordBills(Ask.SHIPPED, record, ZoneOffset.UTC).plan(day);
        // 24 kWh at a dime, and 3 kW at $10.
        assertThat(plan.total(metered))
                .isEqualTo(Money.ofCents(3240))
                .isEqualTo(plan.bill(metered, new Explanation()).total());
    }
}
