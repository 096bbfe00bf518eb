/**
 * Declaring a name or a fact by a form. {@link org.tariffdesk.declaring.NewName} and {@link
 * org.tariffdesk.declaring.NewFact} write the rows that staff could have typed, and {@link
 * org.tariffdesk.declaring.LooseEnds} says what a declared name still lacks.
 */
@NullMarked
package org.tariffdesk.declaring;

import org.jspecify.annotations.NullMarked;
