/** The change feed as {@code call()} services, and the shape of its rows. */
@NullMarked
package dev.catena.internal.history;

import org.jspecify.annotations.NullMarked;
