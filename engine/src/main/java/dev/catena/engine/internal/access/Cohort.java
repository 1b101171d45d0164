package dev.catena.engine.internal.access;

import dev.catena.storage.internal.RefCursor;
import java.util.function.Supplier;

/**
 * The vertices that have just the same labels, or the edges of one type.
 *
 * @param example any one of them
 */
record Cohort(long example, long size, int type, Supplier<RefCursor> members) {}
