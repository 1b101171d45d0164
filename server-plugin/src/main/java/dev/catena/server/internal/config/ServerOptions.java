package dev.catena.server.internal.config;

import dev.catena.internal.settings.Spelling;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The checked values of every {@link ServerOption}. Gremlin Server refuses unknown keys in its file everywhere but in
 * the entries under {@code processors}, so they live there, under the channelizer's name.
 */
public final class ServerOptions {
    private static final String ENTRY = "dev.catena.server.CatenaChannelizer";

    private final Map<ServerOption, Object> values = new EnumMap<>(ServerOption.class);

    /** @throws IllegalArgumentException for an unknown key or a value of the wrong kind */
    public ServerOptions(Settings settings) {
        for (Settings.ProcessorSettings entry : settings.processors) {
            if (ENTRY.equals(entry.className) && entry.config != null) {
                entry.config.forEach((key, value) -> values.put(named(key), checked(named(key), value)));
            }
        }
    }

    /** Overrides what the file says. */
    public static void set(Settings settings, ServerOption option, Object value) {
        Settings.ProcessorSettings entry = new Settings.ProcessorSettings();
        entry.className = ENTRY;
        entry.config = new HashMap<>(Map.of(option.key(), value));
        settings.processors.add(entry);
    }

    public long number(ServerOption option) {
        return ((Number) value(option)).longValue();
    }

    public boolean isOn(ServerOption option) {
        return (Boolean) value(option);
    }

    public @Nullable Path path(ServerOption option) {
        String text = (String) value(option);
        return text.isEmpty() ? null : Path.of(text);
    }

    public String text(ServerOption option) {
        return (String) value(option);
    }

    public List<String> texts(ServerOption option) {
        return ((List<?>) value(option)).stream().map(String::valueOf).toList();
    }

    private Object value(ServerOption option) {
        return values.getOrDefault(option, option.fallback());
    }

    private static ServerOption named(String key) {
        return Arrays.stream(ServerOption.values())
                .filter(option -> option.key().equals(key))
                .findFirst()
                .orElseThrow(() -> unknown(key));
    }

    private static IllegalArgumentException unknown(String key) {
        List<String> known =
                Arrays.stream(ServerOption.values()).map(ServerOption::key).toList();
        return new IllegalArgumentException(
                "There is no server setting named " + key + ". Did you mean " + Spelling.nearest(key, known) + "?");
    }

    private static Object checked(ServerOption option, @Nullable Object value) {
        Object fallback = option.fallback();
        String expected;
        boolean fits;
        if (fallback instanceof Long) {
            expected = "a whole number from 0";
            fits = (value instanceof Integer || value instanceof Long) && ((Number) value).longValue() >= 0;
        } else if (fallback instanceof List) {
            expected = "a list";
            fits = value instanceof List;
        } else {
            expected = fallback instanceof Boolean ? "true or false" : "text";
            fits = fallback.getClass().isInstance(value);
        }
        if (!fits || value == null) {
            throw new IllegalArgumentException(option.key() + " must be " + expected + ", not " + value);
        }
        return value;
    }
}
