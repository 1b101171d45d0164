/** Creating, listing and dropping indexes by the names of labels and keys, from Java and through {@code call()}. */
@NullMarked
package dev.catena.internal.index;

import org.jspecify.annotations.NullMarked;
