/**
 * A simulation's result as the exhibits of a rate case. Each is built once, as tables of figures that remember their
 * arithmetic, and the page, the PDF and the workbook's formulas all come from those. Start at {@link
 * org.tariffdesk.exhibit.Exhibits}.
 */
@NullMarked
package org.tariffdesk.exhibit;

import org.jspecify.annotations.NullMarked;
