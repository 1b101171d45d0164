/** Neo4j as an oracle for the differential test. It is built only in the profile {@code peers}, and never shipped. */
@NullMarked
package dev.catena.peer;

import org.jspecify.annotations.NullMarked;
