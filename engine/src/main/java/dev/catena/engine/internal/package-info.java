/**
 * The entry to the engine: a {@link dev.catena.engine.internal.PreparedPlan} and its cursors. The engine knows neither
 * TinkerPop nor Cypher.
 */
@NullMarked
package dev.catena.engine.internal;

import org.jspecify.annotations.NullMarked;
