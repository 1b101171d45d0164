/** Prints rows as tables, CSV, JSON or Parquet, and sums up what a command did. */
@NullMarked
package dev.catena.cli.internal.print;

import org.jspecify.annotations.NullMarked;
