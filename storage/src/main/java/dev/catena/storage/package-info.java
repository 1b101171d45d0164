/** What a program sees of the record store: its failures, the tools for a closed store, and Cypher's duration. */
@NullMarked
package dev.catena.storage;

import org.jspecify.annotations.NullMarked;
