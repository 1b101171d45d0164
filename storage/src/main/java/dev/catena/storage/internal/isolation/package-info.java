/**
 * What a serializable transaction read, whether that still holds, and priority for work that keeps losing. It reads
 * stored graphs, and knows nothing of write sets or the committer.
 */
@NullMarked
package dev.catena.storage.internal.isolation;

import org.jspecify.annotations.NullMarked;
