/** The agent's pages: every supply option at once, any single question, and the record of decisions served. */
@NullMarked
package org.tariffdesk.web.desk;

import org.jspecify.annotations.NullMarked;
