/**
 * The pages. This package holds what they share: the layout's model, and forms and replies drawn from a question's
 * fields. Each subpackage is one part of the navigation. None has tariff logic.
 */
@NullMarked
package org.tariffdesk.web;

import org.jspecify.annotations.NullMarked;
