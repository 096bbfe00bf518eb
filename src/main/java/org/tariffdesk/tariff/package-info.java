/**
 * The tariff's vocabulary: schedules, rates, supply options, money, and the facts of an account. {@link
 * org.tariffdesk.tariff.Reason} is one cited sentence of an explanation, and {@link
 * org.tariffdesk.tariff.TariffException} is how a question that cannot be answered says why.
 */
@NullMarked
package org.tariffdesk.tariff;

import org.jspecify.annotations.NullMarked;
