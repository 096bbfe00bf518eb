/**
 * Stored accounts and their changes of supply. An account's {@link org.tariffdesk.accounts.History} is what was
 * imported plus each change since. {@code Projection} carries it to any day, so a page is right whether or not the
 * daily job has run. Every writer locks the account's row and stores that projection first, which is what makes the
 * first request in win across instances.
 */
@NullMarked
package org.tariffdesk.accounts;

import org.jspecify.annotations.NullMarked;
