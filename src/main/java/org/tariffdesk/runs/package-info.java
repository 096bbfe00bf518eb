/** Stored populations and simulations. They are worked on in the background, one at a time, and survive a restart. */
@NullMarked
package org.tariffdesk.runs;

import org.jspecify.annotations.NullMarked;
