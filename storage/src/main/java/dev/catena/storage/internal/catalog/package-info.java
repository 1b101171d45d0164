/** What is small enough to live in memory and be written whole at each checkpoint: names, indexes and variables. */
@NullMarked
package dev.catena.storage.internal.catalog;

import org.jspecify.annotations.NullMarked;
