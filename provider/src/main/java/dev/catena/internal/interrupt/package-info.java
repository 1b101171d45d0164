/** Makes the loops inside the JDK and TinkerPop heed an interrupt, which is how a query is cancelled or timed out. */
@NullMarked
package dev.catena.internal.interrupt;

import org.jspecify.annotations.NullMarked;
