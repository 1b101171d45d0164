/**
 * The ways to fill a pattern's slots: seeks, scans, hops, paths, hash joins and stored counts. Nothing here is thread-
 * safe.
 */
@NullMarked
package dev.catena.engine.internal.access;

import org.jspecify.annotations.NullMarked;
