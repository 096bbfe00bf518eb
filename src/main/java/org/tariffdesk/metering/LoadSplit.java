package org.tariffdesk.metering;

import java.math.BigDecimal;
import org.tariffdesk.tariff.SupplyName;

/** A formula that shares each hour's delivered energy between two supplies. The second takes what the first leaves. */
public sealed interface LoadSplit {
    SupplyName first();

    SupplyName second();

    /** Unrounded, from zero up to {@code delivered}. */
    BigDecimal firstShare(BigDecimal delivered, BigDecimal generated);

    /** The first supply backs up a generator: it covers the hour's shortfall from the generator's rating. */
    record Backup(SupplyName first, SupplyName second, BigDecimal ratingKw) implements LoadSplit {
        @Override
        public BigDecimal firstShare(BigDecimal delivered, BigDecimal generated) {
            return ratingKw.subtract(generated).max(BigDecimal.ZERO).min(delivered);
        }
    }

    /** The first supply is first through the meter, up to a fixed amount each hour. */
    record FirstBlock(SupplyName first, SupplyName second, BigDecimal fixedKw) implements LoadSplit {
        @Override
        public BigDecimal firstShare(BigDecimal delivered, BigDecimal generated) {
            return delivered.min(fixedKw);
        }
    }

    record Share(SupplyName first, SupplyName second, BigDecimal percent) implements LoadSplit {
        @Override
        public BigDecimal firstShare(BigDecimal delivered, BigDecimal generated) {
            return delivered.multiply(percent).movePointLeft(2);
        }
    }

    /** Nothing is split: the first supply takes it all. */
    record Whole(SupplyName first, SupplyName second) implements LoadSplit {
        @Override
        public BigDecimal firstShare(BigDecimal delivered, BigDecimal generated) {
            return delivered;
        }
    }
}
