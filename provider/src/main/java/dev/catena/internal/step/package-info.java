/** The Gremlin steps that run patterns. */
@NullMarked
package dev.catena.internal.step;

import org.jspecify.annotations.NullMarked;
