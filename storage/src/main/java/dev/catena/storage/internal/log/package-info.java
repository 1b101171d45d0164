/** The redo log: numbered, checksummed frames in segment files. It does not know what a frame says. */
@NullMarked
package dev.catena.storage.internal.log;

import org.jspecify.annotations.NullMarked;
