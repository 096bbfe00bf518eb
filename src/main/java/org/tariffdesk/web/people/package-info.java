/** Signing in, one's own password and tokens, managing users, and the audit trail. */
@NullMarked
package org.tariffdesk.web.people;

import org.jspecify.annotations.NullMarked;
