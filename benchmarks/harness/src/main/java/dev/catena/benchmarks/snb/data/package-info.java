/** The yardstick's graphs as files: their tables, indexes and parameter pools. It knows no engine and no query. */
@NullMarked
package dev.catena.benchmarks.snb.data;

import org.jspecify.annotations.NullMarked;
