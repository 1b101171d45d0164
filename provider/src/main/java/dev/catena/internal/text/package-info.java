/** Text files as both LOAD CSV and the importer read them: unpacked, decoded, and split into rows and cells. */
@NullMarked
package dev.catena.internal.text;

import org.jspecify.annotations.NullMarked;
