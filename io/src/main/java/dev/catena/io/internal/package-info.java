/**
 * Import and export: what every format shares. Readers stream rows into one {@code GraphSink} over storage's bulk
 * loader, and writers stream one snapshot.
 */
@NullMarked
package dev.catena.io.internal;

import org.jspecify.annotations.NullMarked;
