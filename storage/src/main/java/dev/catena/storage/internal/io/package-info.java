/** The one narrow door to files, so that tests can tear, drop and fail writes; and byte-level helpers. */
@NullMarked
package dev.catena.storage.internal.io;

import org.jspecify.annotations.NullMarked;
