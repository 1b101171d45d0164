/** Knows a traversal again by its steps, whatever its values, so that it need not be optimised and lifted again. */
@NullMarked
package dev.catena.internal.outline;

import org.jspecify.annotations.NullMarked;
