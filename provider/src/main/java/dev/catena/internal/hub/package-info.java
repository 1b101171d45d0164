/** Questions about hubs that are answered without walking them: as plain Java, and as {@code call()} services. */
@NullMarked
package dev.catena.internal.hub;

import org.jspecify.annotations.NullMarked;
