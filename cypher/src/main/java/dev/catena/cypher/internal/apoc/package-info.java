/** The calls of Neo4j's APOC library that frameworks and scripts rely on, as a plugin with a class to a family. */
@NullMarked
package dev.catena.cypher.internal.apoc;

import org.jspecify.annotations.NullMarked;
