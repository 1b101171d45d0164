/** Vector indexes: a tree of clusters whose members are kept as short codes. It uses no library. */
@NullMarked
package dev.catena.search.internal.vector;

import org.jspecify.annotations.NullMarked;
