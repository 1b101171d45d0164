/** Describes MATCH to the provider's planner as a pattern. Nothing here decides where to start or which way to go. */
@NullMarked
package dev.catena.cypher.internal.match;

import org.jspecify.annotations.NullMarked;
