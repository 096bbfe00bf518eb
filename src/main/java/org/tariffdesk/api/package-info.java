/** The HTTP API, and its OpenAPI description. It has no tariff logic. */
@NullMarked
package org.tariffdesk.api;

import org.jspecify.annotations.NullMarked;
