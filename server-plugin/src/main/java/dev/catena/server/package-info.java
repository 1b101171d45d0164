/**
 * Catena inside Gremlin Server. {@link dev.catena.server.CatenaServer} starts one from a program; the other classes
 * are named in a server's settings file.
 */
@NullMarked
package dev.catena.server;

import org.jspecify.annotations.NullMarked;
