/** Whole-graph algorithms on a packed copy of one snapshot's edges, and the services that offer them. */
@NullMarked
package dev.catena.internal.analytics;

import org.jspecify.annotations.NullMarked;
