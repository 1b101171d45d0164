/** What CALL can call: the built-in procedures, the graph's services, and any that are registered. */
@NullMarked
package dev.catena.cypher.internal.procedure;

import org.jspecify.annotations.NullMarked;
