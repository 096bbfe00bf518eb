/** The bill pages: a form that takes files, and a recorded bill with its chart, its options and its workbook. */
@NullMarked
package org.tariffdesk.web.bills;

import org.jspecify.annotations.NullMarked;
