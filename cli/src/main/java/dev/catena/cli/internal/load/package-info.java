/** What {@code catena import} adds to the importer: its options, dry runs, skipped rows, scripts and uploads. */
@NullMarked
package dev.catena.cli.internal.load;

import org.jspecify.annotations.NullMarked;
