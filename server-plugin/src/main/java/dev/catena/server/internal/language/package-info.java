/** Turns what clients send into statements, and refuses what would reach beyond the graph. No Groovy is involved. */
@NullMarked
package dev.catena.server.internal.language;

import org.jspecify.annotations.NullMarked;
