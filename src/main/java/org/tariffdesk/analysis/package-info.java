/**
 * Reasoning about tables without running them: {@link org.tariffdesk.analysis.Coverage} finds gaps, overlaps and
 * unreachable rows, {@link org.tariffdesk.analysis.Comparison} puts the changes between two editions into words, and
 * {@link org.tariffdesk.analysis.Merge} carries one person's changes onto another's.
 */
@NullMarked
package org.tariffdesk.analysis;

import org.jspecify.annotations.NullMarked;
