/**
 * Versioned pages: the cache, snapshots, the page file and its checkpoints. A page is never changed once published and
 * never overwritten while a snapshot or the last checkpoint needs it. Nothing here knows what a page holds.
 */
@NullMarked
package dev.catena.storage.internal.page;

import org.jspecify.annotations.NullMarked;
