/**
 * Import and export: what every format shares. Readers stream rows into one {@code GraphSink} over storage's bulk
 * loader, and writers stream one snapshot.
 */
@NullMarked
package dev.catena.internal.io;

import org.jspecify.annotations.NullMarked;
