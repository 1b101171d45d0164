/** Transactions: the private write set, reads that overlay it on a snapshot, and the checks for conflicts. */
@NullMarked
package dev.catena.storage.internal.tx;

import org.jspecify.annotations.NullMarked;
