/** X12 814 requests in, and a 997 with 814 responses out. The mapping is described in the manual's EDI page. */
@NullMarked
package org.tariffdesk.edi;

import org.jspecify.annotations.NullMarked;
