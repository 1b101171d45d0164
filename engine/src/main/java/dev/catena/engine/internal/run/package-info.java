/**
 * The state of one run of a plan, the protocol of operators, and what the engine needs of a graph and of a language.
 */
@NullMarked
package dev.catena.engine.internal.run;

import org.jspecify.annotations.NullMarked;
