/** Rider MV §7: forwards, the translation of clearing prices to retail charges, the adders and Appendix A. */
@NullMarked
package org.tariffdesk.ratemaking.mv;

import org.jspecify.annotations.NullMarked;
