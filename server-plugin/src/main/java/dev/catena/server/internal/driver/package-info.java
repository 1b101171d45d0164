/** Gremlin Server's protocol, as its drivers speak it: request messages, serializers, SASL and websocket frames. */
@NullMarked
package dev.catena.server.internal.driver;

import org.jspecify.annotations.NullMarked;
