/** Reads the graph that one commit stored, and defines the keys of its trees. It knows nothing of transactions. */
@NullMarked
package dev.catena.storage.internal.graph;

import org.jspecify.annotations.NullMarked;
