/** Receivables bought from suppliers under UCB/POR and POU, what became of them, and the yearly reports. */
@NullMarked
package org.tariffdesk.receivables;

import org.jspecify.annotations.NullMarked;
