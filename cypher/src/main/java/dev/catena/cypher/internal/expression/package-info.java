/**
 * Translates checked expressions into the engine's, with Cypher's own rules as their functions, and notes what each
 * reads.
 */
@NullMarked
package dev.catena.cypher.internal.expression;

import org.jspecify.annotations.NullMarked;
