/** What the Supplier Terms have the Company compute: losses, the two discounts, and renewable energy payments. */
@NullMarked
package org.tariffdesk.ratemaking.terms;

import org.jspecify.annotations.NullMarked;
