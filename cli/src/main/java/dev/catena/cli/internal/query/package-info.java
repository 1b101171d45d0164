/** Runs statements on a store or a server, from a script or at the prompt. */
@NullMarked
package dev.catena.cli.internal.query;

import org.jspecify.annotations.NullMarked;
