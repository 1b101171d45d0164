/** Whole-store work that sorts on disk and bypasses the log: bulk loading and compaction. */
@NullMarked
package dev.catena.storage.internal.bulk;

import org.jspecify.annotations.NullMarked;
