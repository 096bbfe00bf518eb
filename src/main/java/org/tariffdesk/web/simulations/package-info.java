/** The analyst's pages: populations, starting a simulation, and its results. */
@NullMarked
package org.tariffdesk.web.simulations;

import org.jspecify.annotations.NullMarked;
