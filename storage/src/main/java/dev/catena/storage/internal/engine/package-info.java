/** Puts the parts together into a store, and opens, recovers, copies and closes it. */
@NullMarked
package dev.catena.storage.internal.engine;

import org.jspecify.annotations.NullMarked;
