/** The operators of every node but the match, one to a file. Nothing here is thread-safe. */
@NullMarked
package dev.catena.engine.internal.operator;

import org.jspecify.annotations.NullMarked;
