/** Procedures and functions of one's own. It is all that a plugin needs, beside TinkerPop's structure API. */
@NullMarked
package dev.catena.cypher.plugin;

import org.jspecify.annotations.NullMarked;
