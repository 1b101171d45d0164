/**
 * The server's half of an import. The command reads the files, and sends their rows; these classes stage them, and add them in one
 * transaction. Files that are dropped on the workbench are read here, into the same rows. No request names a path.
 */
@NullMarked
package dev.catena.server.internal.load;

import org.jspecify.annotations.NullMarked;
