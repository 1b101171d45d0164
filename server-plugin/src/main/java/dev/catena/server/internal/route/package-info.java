/** What the server answers over HTTP. {@code openapi.yaml} describes it, and a test holds the two together. */
@NullMarked
package dev.catena.server.internal.route;

import org.jspecify.annotations.NullMarked;
