/**
 * Charges what Gremlin's own steps hold to the pool of query memory. Most of those steps are final and offer no hook, so
 * this package reads and sets their fields. It changes no list of steps that a caller can see.
 */
@NullMarked
package dev.catena.internal.metering;

import org.jspecify.annotations.NullMarked;
