/** Delimited text: Gremlin CSV, neo4j-admin CSV, plain tables and lists of edges. */
@NullMarked
package dev.catena.io.internal.table;

import org.jspecify.annotations.NullMarked;
