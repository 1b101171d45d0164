/**
 * Rows as they pass between operators: batches of typed columns, with a selection and a weight for each row. Nothing
 * here is thread-safe.
 */
@NullMarked
package dev.catena.engine.internal.batch;

import org.jspecify.annotations.NullMarked;
