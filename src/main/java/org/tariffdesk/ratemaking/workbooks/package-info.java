/** A calculation's inputs as a workbook that staff fill in, and its workpaper as one that they file. */
@NullMarked
package org.tariffdesk.ratemaking.workbooks;

import org.jspecify.annotations.NullMarked;
