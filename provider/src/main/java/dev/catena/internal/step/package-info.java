/** The Gremlin steps that carry and run the engine's plans. */
@NullMarked
package dev.catena.internal.step;

import org.jspecify.annotations.NullMarked;
