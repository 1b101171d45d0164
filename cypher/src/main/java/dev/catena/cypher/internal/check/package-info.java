/** Finds what is wrong with a statement before it runs: scopes, types, and the order of clauses. It reads no data. */
@NullMarked
package dev.catena.cypher.internal.check;

import org.jspecify.annotations.NullMarked;
