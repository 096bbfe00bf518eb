/** Who may use the product: users and their roles, passwords, throttled sign-in, and API tokens. */
@NullMarked
package org.tariffdesk.access;

import org.jspecify.annotations.NullMarked;
