/** Compiles checked expressions into closures over rows, and notes what each reads. */
@NullMarked
package dev.catena.cypher.internal.expression;

import org.jspecify.annotations.NullMarked;
