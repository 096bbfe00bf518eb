/** What rate making keeps: workpapers and the drafts proposed from them, the ledger, and the calendar's events. */
@NullMarked
package org.tariffdesk.filings;

import org.jspecify.annotations.NullMarked;
