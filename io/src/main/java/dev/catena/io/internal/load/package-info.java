/** Where every reader's rows meet: the way from a file's ids to refs, and from there into the bulk loader. */
@NullMarked
package dev.catena.io.internal.load;

import org.jspecify.annotations.NullMarked;
