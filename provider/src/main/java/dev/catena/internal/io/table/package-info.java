/** Delimited text: Gremlin CSV, neo4j-admin CSV, plain tables and lists of edges. */
@NullMarked
package dev.catena.internal.io.table;

import org.jspecify.annotations.NullMarked;
