/** From bytes to text, and from text to values, as people save and spell them. What is ambiguous is refused. */
@NullMarked
package dev.catena.io.internal.text;

import org.jspecify.annotations.NullMarked;
