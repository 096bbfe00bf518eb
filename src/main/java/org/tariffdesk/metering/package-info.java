/**
 * Usage and price series, the readers of their files, and splits of one load between two suppliers. An {@link
 * org.tariffdesk.metering.HourlySeries} holds exact figures by absolute hour, so clock changes matter only to the
 * readers and to {@link org.tariffdesk.metering.ServicePeriod}. {@link org.tariffdesk.metering.UsageFile}, {@link
 * org.tariffdesk.metering.MarketPrices}, {@link org.tariffdesk.metering.LossData} and {@link
 * org.tariffdesk.metering.LoadShape} each read their files, and tell the formats apart by content.
 */
@NullMarked
package org.tariffdesk.metering;

import org.jspecify.annotations.NullMarked;
