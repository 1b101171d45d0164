/** The server's own settings. It depends on nothing else in the server. */
@NullMarked
package dev.catena.server.internal.config;

import org.jspecify.annotations.NullMarked;
