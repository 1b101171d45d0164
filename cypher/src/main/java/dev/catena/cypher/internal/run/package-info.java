/** The state of one run of a statement: its parameters, its memory, its time and its writes. */
@NullMarked
package dev.catena.cypher.internal.run;

import org.jspecify.annotations.NullMarked;
