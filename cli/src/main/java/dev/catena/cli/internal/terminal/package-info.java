/** What every command needs of its process: streams, prompts, signals, failures and exit codes. It knows no command. */
@NullMarked
package dev.catena.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
