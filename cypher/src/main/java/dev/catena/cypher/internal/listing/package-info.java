/** The rows of SHOW and TERMINATE. Each is a map that leaves out the columns for which Catena has no value. */
@NullMarked
package dev.catena.cypher.internal.listing;

import org.jspecify.annotations.NullMarked;
