/** What a program that runs Cypher can catch. Queries go through {@code graph.cypher} or the {@code cypher} service. */
@NullMarked
package dev.catena.cypher;

import org.jspecify.annotations.NullMarked;
