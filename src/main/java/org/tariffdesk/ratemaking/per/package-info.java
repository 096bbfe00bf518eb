/** Rider PER: from contracts to purchased electricity prices, and from those to mitigated retail charges. */
@NullMarked
package org.tariffdesk.ratemaking.per;

import org.jspecify.annotations.NullMarked;
