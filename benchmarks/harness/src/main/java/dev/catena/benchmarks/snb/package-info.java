/** The yardstick: everyday queries over a social graph and over air routes, beside four peers. Its two programs. */
@NullMarked
package dev.catena.benchmarks.snb;

import org.jspecify.annotations.NullMarked;
