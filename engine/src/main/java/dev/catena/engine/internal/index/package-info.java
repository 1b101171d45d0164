/** Which ranges of which indexes hold the elements that meet some conditions, or come first in some order. */
@NullMarked
package dev.catena.engine.internal.index;

import org.jspecify.annotations.NullMarked;
