/** What a store keeps of its past commits, for the change feed and for incremental backups. It is derived from the log and the snapshots, off the commit path. */
@NullMarked
package dev.catena.storage.internal.history;

import org.jspecify.annotations.NullMarked;
