/**
 * The record store, as the provider sees it. It knows nothing of TinkerPop. Everything under {@code internal} is
 * private to this module.
 */
@NullMarked
package dev.catena.storage;

import org.jspecify.annotations.NullMarked;
