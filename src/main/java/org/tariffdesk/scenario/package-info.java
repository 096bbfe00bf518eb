/**
 * Scenarios are rows of facts and the answers that the tariff gives for them, kept in the rulebook by the staff who
 * own it. {@link org.tariffdesk.scenario.Check} is the whole check of an edition: cells, coverage, then scenarios.
 */
@NullMarked
package org.tariffdesk.scenario;

import org.jspecify.annotations.NullMarked;
