/** The single committer and what surrounds it: group commit, record allocation, checkpoints and recovery. */
@NullMarked
package dev.catena.storage.internal.commit;

import org.jspecify.annotations.NullMarked;
