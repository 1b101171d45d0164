/**
 * {@code mergeV} and {@code mergeE}. TinkerPop's steps decide what is matched and created; these seek the match, and
 * leave a probe when there is none, so that two transactions cannot both create it.
 */
@NullMarked
package dev.catena.internal.merge;

import org.jspecify.annotations.NullMarked;
