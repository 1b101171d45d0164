/** The {@code catena} command: one class a subcommand. Data goes to standard output, and all else to standard error. */
@NullMarked
package dev.catena.cli;

import org.jspecify.annotations.NullMarked;
