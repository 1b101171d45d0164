/**
 * Dates, times and durations for Cypher and for imports, over {@code java.time} and the store's duration. Bad input is a
 * {@link java.time.DateTimeException} or an {@link ArithmeticException}; callers turn those into their own errors.
 */
@NullMarked
package dev.catena.internal.temporal;

import org.jspecify.annotations.NullMarked;
