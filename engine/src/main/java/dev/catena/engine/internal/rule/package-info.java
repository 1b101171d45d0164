/** Rewrites a plan into a cheaper one with the same answer. One rule to a file, and each can be switched off. */
@NullMarked
package dev.catena.engine.internal.rule;

import org.jspecify.annotations.NullMarked;
