/** The auction of Rider MV §4 and §5: credit, qualification, the descending clock, payments and default. */
@NullMarked
package org.tariffdesk.procurement;

import org.jspecify.annotations.NullMarked;
