/** The byte layout of records and properties. Each class here reads or edits one record at a time, in its page. */
@NullMarked
package dev.catena.storage.internal.record;

import org.jspecify.annotations.NullMarked;
