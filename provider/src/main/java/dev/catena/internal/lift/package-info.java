/**
 * Reads a run of Gremlin's own steps as a plan, as far as that changes no answer. Reading changes no step. Values
 * become parameters, so that traversals which differ only in those share a plan.
 */
@NullMarked
package dev.catena.internal.lift;

import org.jspecify.annotations.NullMarked;
