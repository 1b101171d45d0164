/** Translates a checked statement into Gremlin steps, with one class to a clause. */
@NullMarked
package dev.catena.cypher.internal.clause;

import org.jspecify.annotations.NullMarked;
