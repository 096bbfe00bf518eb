/**
 * The rulebook's tables as typed data. A {@link org.tariffdesk.table.Template} comes from a shipped sheet's folded
 * rows and says what each {@link org.tariffdesk.table.Column} holds. {@link org.tariffdesk.table.TablesReader} reads
 * anyone's sheets against those templates into {@link org.tariffdesk.table.Tables}, naming every bad cell as a {@link
 * org.tariffdesk.table.Problem}. Nothing here knows a tariff topic, or Drools.
 */
@NullMarked
package org.tariffdesk.table;

import org.jspecify.annotations.NullMarked;
