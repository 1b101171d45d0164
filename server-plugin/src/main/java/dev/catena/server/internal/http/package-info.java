/** HTTP itself: connections, the checks that every request passes, routing and streamed answers. */
@NullMarked
package dev.catena.server.internal.http;

import org.jspecify.annotations.NullMarked;
