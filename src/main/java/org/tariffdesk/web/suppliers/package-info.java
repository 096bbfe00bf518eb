/** The register of suppliers and the receivables, for staff, and the portal in which a supplier sees its own affairs. */
@NullMarked
package org.tariffdesk.web.suppliers;

import org.jspecify.annotations.NullMarked;
