/**
 * Makes Gremlin compare times, durations and characters by value, whatever their Java class. TinkerPop's rules stay;
 * they are applied to each value's canonical class, and the values themselves pass on unchanged. It touches no store.
 */
@NullMarked
package dev.catena.internal.value;

import org.jspecify.annotations.NullMarked;
