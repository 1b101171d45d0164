/** Reads the yardstick's query files, and draws their parameters. */
@NullMarked
package dev.catena.benchmarks.snb.query;

import org.jspecify.annotations.NullMarked;
