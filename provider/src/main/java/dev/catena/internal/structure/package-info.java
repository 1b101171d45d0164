/**
 * TinkerPop's structure API over the store. Elements hold no data of their own, so every read is of the caller's
 * transaction. Other packages come in through {@link dev.catena.internal.structure.GraphAccess}.
 */
@NullMarked
package dev.catena.internal.structure;

import org.jspecify.annotations.NullMarked;
