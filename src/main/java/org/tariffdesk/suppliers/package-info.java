/** The register of suppliers: their registration, agreements, suspensions and users. */
@NullMarked
package org.tariffdesk.suppliers;

import org.jspecify.annotations.NullMarked;
