/**
 * Who may take what: supply options and riders, billing options, the purchase of uncollectibles, and self-management.
 * Each question's class holds its request and answer and hands facts to the rules; the {@code Facts} classes list what
 * the tables test and give.
 */
@NullMarked
package org.tariffdesk.eligibility;

import org.jspecify.annotations.NullMarked;
