/** TinkerPop's GraphComputer on one snapshot. What a job computes lies in columns beside the store, not in it. */
@NullMarked
package dev.catena.internal.computer;

import org.jspecify.annotations.NullMarked;
