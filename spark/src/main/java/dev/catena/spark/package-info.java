/** A backup of a store as input to TinkerPop's Hadoop graph, and so to Spark. Nothing else depends on it. */
@NullMarked
package dev.catena.spark;

import org.jspecify.annotations.NullMarked;
