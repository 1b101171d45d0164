/** The interface for kinds of ranked index, and the trees, cells and elements that a kind is given. The kinds are in the search module. */
@NullMarked
package dev.catena.storage.internal.kind;

import org.jspecify.annotations.NullMarked;
