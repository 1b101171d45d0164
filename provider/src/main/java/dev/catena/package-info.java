/** Catena's public API. {@link dev.catena.CatenaGraph} is the way in; the rest is TinkerPop's own. */
@NullMarked
package dev.catena;

import org.jspecify.annotations.NullMarked;
