/**
 * Proves that a snapshot is sound. It only reads, trusts no pointer, and goes on past damage. Besides the page cache it
 * keeps at most two bits for each record or slot, and one number for each counter.
 */
@NullMarked
package dev.catena.storage.internal.check;

import org.jspecify.annotations.NullMarked;
