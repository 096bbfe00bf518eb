/**
 * What the Supplier Terms decide beyond a DASR's dates: who may send one, registration and suspension, metering
 * providers, single billing, and the purchase of receivables. Each is a question; Java works out the dates and the
 * money, and the tables say what follows from them.
 */
@NullMarked
package org.tariffdesk.retail;

import org.jspecify.annotations.NullMarked;
