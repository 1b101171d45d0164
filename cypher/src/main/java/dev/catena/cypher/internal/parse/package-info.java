/** Text to syntax tree, by recursive descent. It never backtracks, so its time is bounded by the text's length. */
@NullMarked
package dev.catena.cypher.internal.parse;

import org.jspecify.annotations.NullMarked;
