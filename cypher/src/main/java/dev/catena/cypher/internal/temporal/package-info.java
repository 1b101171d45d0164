/**
 * Cypher's dates, times and durations, over {@code java.time} and the store's duration. Bad input is a
 * {@link java.time.DateTimeException} or an {@link ArithmeticException}; callers turn those into Cypher's errors.
 */
@NullMarked
package dev.catena.cypher.internal.temporal;

import org.jspecify.annotations.NullMarked;
