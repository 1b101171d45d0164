/**
 * Stand-ins for those of TinkerPop's strategies that change answers. Each has the name of the one that it
 * replaces, and rewrites only where the steps as written would give the same. They read no graph.
 */
@NullMarked
package dev.catena.internal.strategy.rewrite;

import org.jspecify.annotations.NullMarked;
