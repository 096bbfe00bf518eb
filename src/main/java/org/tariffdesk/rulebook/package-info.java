/**
 * Compiles tables and DRL with Drools and runs them. A {@link org.tariffdesk.rulebook.Rulebook} is one edition. It is
 * split into topics, one for each Drools package, which are compiled when first used and cached by content hash. The
 * rules insert a {@link org.tariffdesk.rulebook.Case} to consult a table, and the row that fires inserts its outcome
 * with a reason from the {@link org.tariffdesk.rulebook.Trace}. Nothing here knows a tariff topic.
 */
@NullMarked
package org.tariffdesk.rulebook;

import org.jspecify.annotations.NullMarked;
