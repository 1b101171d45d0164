package dev.catena.storage.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One value of a vertex's property key.
 *
 * @param id a non-negative {@code Long} from {@link Transaction#newValueId}, or any storable value
 * @param meta meta-properties by key token, in order
 */
public record VertexValue(Object id, @Nullable Object value, Map<Integer, @Nullable Object> meta) {}
