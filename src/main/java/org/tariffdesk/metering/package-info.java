/** Usage and price series, the readers of their files, and splits of one load between two suppliers. */
@NullMarked
package org.tariffdesk.metering;

import org.jspecify.annotations.NullMarked;
