/**
 * The record store, as the provider sees it. It knows nothing of TinkerPop, and is not API. The packages below this one
 * are private to the module.
 */
@NullMarked
package dev.catena.storage.internal;

import org.jspecify.annotations.NullMarked;
