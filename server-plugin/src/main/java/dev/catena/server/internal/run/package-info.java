/**
 * Runs requests, whatever protocol brought them: transactions, retries, sessions, time-outs, cancelling and metrics.
 * It knows neither the languages nor the wire formats.
 */
@NullMarked
package dev.catena.server.internal.run;

import org.jspecify.annotations.NullMarked;
