/**
 * Usage and price series, the readers of their files, and splits of one load between two suppliers. An {@link
 * org.tariffdesk.metering.HourlySeries} holds exact figures by absolute hour, so clock changes matter only to the
 * readers and to {@link org.tariffdesk.metering.ServicePeriod}.
 *
 * <p>A table is read in three steps. {@code TimedTable} samples its columns, and {@code Phrase} tells what their titles
 * say. {@code TimeColumns}, with {@code UsageTable} or {@code PriceTable}, reads the rows. {@code Timeline} and {@code
 * RunningTotals} then settle what only a whole series shows. A doubt is {@code Unsettled} until {@link
 * org.tariffdesk.metering.ReadAs} answers it.
 */
@NullMarked
package org.tariffdesk.metering;

import org.jspecify.annotations.NullMarked;
