/** The ways in: opening a store, and work on one that nobody has open. No other package of the store uses this one. */
@NullMarked
package dev.catena.storage.internal.tools;

import org.jspecify.annotations.NullMarked;
