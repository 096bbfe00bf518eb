/**
 * Supply bills. The rules choose a bill's charges from its {@link org.tariffdesk.billing.BillFacts}, the Prices sheet
 * prices them, and the result for one period is a {@link org.tariffdesk.billing.Plan}, which does the arithmetic. A
 * {@link org.tariffdesk.billing.Biller} keeps the plans that it has made, so one bill and a million take the same
 * path. {@link org.tariffdesk.billing.Bill} and {@link org.tariffdesk.billing.CostComparison} are the questions.
 */
@NullMarked
package org.tariffdesk.billing;

import org.jspecify.annotations.NullMarked;
