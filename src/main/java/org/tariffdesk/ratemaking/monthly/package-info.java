/**
 * A month's prices as one list. {@link org.tariffdesk.ratemaking.monthly.PriceMonth} reads the list from the Prices
 * sheet and writes figures back; {@link org.tariffdesk.ratemaking.monthly.Paste} matches a spreadsheet's lines to it.
 */
@NullMarked
package org.tariffdesk.ratemaking.monthly;

import org.jspecify.annotations.NullMarked;
