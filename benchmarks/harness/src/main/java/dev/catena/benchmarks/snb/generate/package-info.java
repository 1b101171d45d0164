/** Makes a seeded social graph with the schema and the skew of LDBC's SNB. It writes the files of {@code data}. */
@NullMarked
package dev.catena.benchmarks.snb.generate;

import org.jspecify.annotations.NullMarked;
