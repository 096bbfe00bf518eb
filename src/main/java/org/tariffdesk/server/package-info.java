/** Starts the web server on a home folder, and decides who may reach which route. */
@NullMarked
package org.tariffdesk.server;

import org.jspecify.annotations.NullMarked;
