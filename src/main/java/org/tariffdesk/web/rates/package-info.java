/** The rate-making pages: calculations, their workpapers, the ledger and the filing calendar. */
@NullMarked
package org.tariffdesk.web.rates;

import org.jspecify.annotations.NullMarked;
