/** The functions and aggregates that queries can call: their signatures for the checker, and their code. */
@NullMarked
package dev.catena.cypher.internal.function;

import org.jspecify.annotations.NullMarked;
