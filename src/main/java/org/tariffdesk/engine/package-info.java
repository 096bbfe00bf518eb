/** The engine as the doors see it: the list of questions, and a {@link org.tariffdesk.engine.Desk} that answers them. */
@NullMarked
package org.tariffdesk.engine;

import org.jspecify.annotations.NullMarked;
