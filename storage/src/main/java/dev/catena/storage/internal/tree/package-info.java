/** B+trees of byte strings, in the pages of a snapshot. A tree has keys only; whatever it maps to is a key's tail. */
@NullMarked
package dev.catena.storage.internal.tree;

import org.jspecify.annotations.NullMarked;
