/** Who is answered differently by one rulebook than by another, with no population and no scenario needed. */
@NullMarked
package org.tariffdesk.impact;

import org.jspecify.annotations.NullMarked;
