/** Parquet files as rows of Java values. It knows nothing of graphs. */
@NullMarked
package dev.catena.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
