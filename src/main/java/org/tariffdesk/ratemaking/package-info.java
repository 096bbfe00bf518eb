/**
 * What the tariff tells the Company to compute and file. Each {@link org.tariffdesk.ratemaking.Calculation} is a
 * question that also fills a {@link org.tariffdesk.ratemaking.Workpaper}, line by line, through a
 * {@link org.tariffdesk.ratemaking.Worksheet}. The packages below hold the calculations, by rider.
 */
@NullMarked
package org.tariffdesk.ratemaking;

import org.jspecify.annotations.NullMarked;
