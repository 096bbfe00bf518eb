/**
 * Who is affected by a change, and by how much. A {@link org.tariffdesk.simulation.Simulation} puts each account to
 * two {@link org.tariffdesk.simulation.Side}s, through the same questions and plans that answer agents, and asks each
 * distinct question once. {@link org.tariffdesk.simulation.Runner} does that for a whole population and adds it up as
 * a {@link org.tariffdesk.simulation.Report}. {@link org.tariffdesk.simulation.Sweep} and {@link
 * org.tariffdesk.simulation.NeutralPrice} repeat it while one cell varies.
 */
@NullMarked
package org.tariffdesk.simulation;

import org.jspecify.annotations.NullMarked;
