/** Date arithmetic over the rulebook's calendar sheets: holidays, meter reads and BGS-L contract periods. */
@NullMarked
package org.tariffdesk.calendar;

import org.jspecify.annotations.NullMarked;
