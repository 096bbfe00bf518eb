/**
 * Reads a record of OpenEI's Utility Rate Database into a {@link org.tariffdesk.urdb.UrdbRecord}. {@code billing} turns
 * that into charges and bills them, and {@code declaring} writes the same charges as rows.
 */
@NullMarked
package org.tariffdesk.urdb;

import org.jspecify.annotations.NullMarked;
