/**
 * Gremlin's rules for values, as the engine's functions. Each is a constant or a record, so that plans can be
 * compared. Nothing here keeps state between rows.
 */
@NullMarked
package dev.catena.internal.dialect;

import org.jspecify.annotations.NullMarked;
