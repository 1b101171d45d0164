/** What must be public for a script to reach it. It is not API. */
@NullMarked
package dev.catena.cli.internal;

import org.jspecify.annotations.NullMarked;
