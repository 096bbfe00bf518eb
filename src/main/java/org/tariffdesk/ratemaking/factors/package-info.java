/** The monthly factors and their ledger, and Rider HSS's capacity cost reimbursement. */
@NullMarked
package org.tariffdesk.ratemaking.factors;

import org.jspecify.annotations.NullMarked;
