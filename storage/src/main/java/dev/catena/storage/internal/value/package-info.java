/** Values as bytes: exactly, for properties, and in order, for index keys. It touches no pages. */
@NullMarked
package dev.catena.storage.internal.value;

import org.jspecify.annotations.NullMarked;
