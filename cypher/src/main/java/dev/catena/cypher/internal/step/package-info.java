/**
 * The Gremlin steps that clauses become. A traverser holds a row: an array with the {@link
 * dev.catena.cypher.internal.run.Run} first, and then a slot for each variable of the statement. A step owns the row
 * that it is given and may change it; one that makes several rows of it copies it.
 */
@NullMarked
package dev.catena.cypher.internal.step;

import org.jspecify.annotations.NullMarked;
