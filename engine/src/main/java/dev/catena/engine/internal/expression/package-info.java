/**
 * Evaluates expressions a batch at a time. Whole numbers, doubles, text and refs take short loops; all else goes to
 * the language's own functions.
 */
@NullMarked
package dev.catena.engine.internal.expression;

import org.jspecify.annotations.NullMarked;
