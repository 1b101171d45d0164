/**
 * Finds the matches of a pattern, over refs and storage cursors.
 *
 * <p>A search fills slots depth first. An {@code Access} is one way to fill some slots, and a {@code Stage} is a set
 * of filled slots. Each time a stage is reached it asks its accesses how many candidates they have now, multiplies by
 * what the {@code Estimator} expects each candidate to cost, and takes the cheapest. Stages are built when first
 * reached. Nothing here is thread-safe.
 */
@NullMarked
package dev.catena.internal.pattern.search;

import org.jspecify.annotations.NullMarked;
