/**
 * A store as a replicated state machine. Any replica runs transactions; their commits go through one ordered log that
 * somebody else provides, and every replica validates and applies them alike. It knows nothing of consensus.
 */
@NullMarked
package dev.catena.storage.internal.replica;

import org.jspecify.annotations.NullMarked;
