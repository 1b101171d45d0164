/**
 * What a query asks, with no word on how to run it: immutable nodes and expressions that rules can read. What the
 * languages disagree about comes in as functions. A plan may be shared between threads.
 */
@NullMarked
package dev.catena.engine.internal.plan;

import org.jspecify.annotations.NullMarked;
