/**
 * The filing pack. {@link org.tariffdesk.pack.Pack} gathers a change into chapters of listings, which know nothing of
 * paper or sheets, and one writer sets them as a PDF and another as a workbook.
 */
@NullMarked
package org.tariffdesk.pack;

import org.jspecify.annotations.NullMarked;
