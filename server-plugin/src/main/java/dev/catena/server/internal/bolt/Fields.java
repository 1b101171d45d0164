package dev.catena.server.internal.bolt;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A dictionary in a request. An entry that is null is not there. */
record Fields(Map<?, ?> entries) {
    static final Fields NONE = new Fields(Map.of());

    @Nullable
    String text(String key) {
        return get(key, String.class);
    }

    long number(String key, long otherwise) {
        return Objects.requireNonNullElse(get(key, Long.class), otherwise);
    }

    @Nullable
    List<?> list(String key) {
        return get(key, List.class);
    }

    Fields fields(String key) {
        Map<?, ?> inner = get(key, Map.class);
        return inner == null ? NONE : new Fields(inner);
    }

    private <T> @Nullable T get(String key, Class<T> type) {
        Object value = entries.get(key);
        if (value != null && !type.isInstance(value)) {
            throw new Problem(ProblemKind.BAD_REQUEST, "The entry '" + key + "' is of the wrong type");
        }
        return type.cast(value);
    }
}
