/** X12 814 requests and their answers, and notices as 814s. The mapping is described in the manual's EDI page. */
@NullMarked
package org.tariffdesk.edi;

import org.jspecify.annotations.NullMarked;
