/** The filing calendar, from the Deadlines sheet, and what becomes of a late filing. */
@NullMarked
package org.tariffdesk.ratemaking.deadlines;

import org.jspecify.annotations.NullMarked;
