/** What the kinds of ranked index share. They keep their data through the storage module's {@code kind} package. */
@NullMarked
package dev.catena.search.internal;

import org.jspecify.annotations.NullMarked;
