/** The syntax tree: immutable, free of any graph, and compared by structure alone. */
@NullMarked
package dev.catena.cypher.internal.syntax;

import org.jspecify.annotations.NullMarked;
