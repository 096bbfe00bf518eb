/** Regulatory staff's pages: browsing the rulebook, writing drafts, approving them, and the versions published. */
@NullMarked
package org.tariffdesk.web.tables;

import org.jspecify.annotations.NullMarked;
