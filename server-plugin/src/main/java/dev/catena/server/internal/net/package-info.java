/**
 * Keeps Netty's threads, the listening socket and connections working, or ends them, whatever is thrown. A full heap
 * fails any allocation, so what records a failure here allocates nothing, and what repairs one is tried again. It
 * depends on nothing else in the server.
 */
@NullMarked
package dev.catena.server.internal.net;

import org.jspecify.annotations.NullMarked;
