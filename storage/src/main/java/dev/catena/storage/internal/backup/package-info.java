/** A backup that grows: full copies, the commits after each, and the list that chains them. It reads the history, and opens no store. */
@NullMarked
package dev.catena.storage.internal.backup;

import org.jspecify.annotations.NullMarked;
