/** The strategies that lift Gremlin's own steps into patterns, wherever that changes no answer. */
@NullMarked
package dev.catena.internal.strategy;

import org.jspecify.annotations.NullMarked;
