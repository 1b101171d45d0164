/** Bolt 4.4 and 5.x, for Neo4j's drivers. Connections are read on event loops, and answered by workers that they hold only while there is work. */
@NullMarked
package dev.catena.server.internal.bolt;

import org.jspecify.annotations.NullMarked;
