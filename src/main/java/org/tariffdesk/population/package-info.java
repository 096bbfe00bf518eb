/**
 * The accounts that a simulation runs over. {@link org.tariffdesk.population.PopulationFiles} checks a user's files
 * and {@link org.tariffdesk.population.Sample} makes synthetic ones. Both pack their rows into numbered chunks, which
 * is what lets a run of any size use every core, hold little in memory and resume where it stopped.
 */
@NullMarked
package org.tariffdesk.population;

import org.jspecify.annotations.NullMarked;
