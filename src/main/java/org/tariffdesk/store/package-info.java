/** What every service with stored state shares: the audit trail, searching, and the two ways of saying no. */
@NullMarked
package org.tariffdesk.store;

import org.jspecify.annotations.NullMarked;
