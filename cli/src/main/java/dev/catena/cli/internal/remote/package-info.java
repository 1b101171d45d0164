/** A server as the commands reach it, over its HTTP routes. */
@NullMarked
package dev.catena.cli.internal.remote;

import org.jspecify.annotations.NullMarked;
