/** Every {@code catena.*} setting, and how its text is read. */
@NullMarked
package dev.catena.internal.settings;

import org.jspecify.annotations.NullMarked;
