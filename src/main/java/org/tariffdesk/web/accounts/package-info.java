/** The agent's pages: finding an account, recording its switches, and importing accounts. */
@NullMarked
package org.tariffdesk.web.accounts;

import org.jspecify.annotations.NullMarked;
