/** Compares kept results: first their answers, then their times. */
@NullMarked
package dev.catena.benchmarks.snb.report;

import org.jspecify.annotations.NullMarked;
