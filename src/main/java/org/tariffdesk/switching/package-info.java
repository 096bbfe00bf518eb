/** When a change of supply takes effect: switches, DASRs, new service, and notice for partial requirements. */
@NullMarked
package org.tariffdesk.switching;

import org.jspecify.annotations.NullMarked;
