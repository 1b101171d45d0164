/** The workbench in the browser: its files, and the questions that only its page asks. */
@NullMarked
package dev.catena.server.internal.workbench;

import org.jspecify.annotations.NullMarked;
