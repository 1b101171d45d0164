package dev.catena.io.internal.text;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.storage.Point;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a point as neo4j-admin does: a map such as {@code {x: 1, y: 2}}, alone or inside {@code point()}. */
final class Points {
    private static final Pattern MAP = Pattern.compile("(?i)(?:point\\(\\s*+)?\\{([^{}]*+)}\\s*+\\)?");
    private static final Set<String> COORDINATES = Set.of("x", "y", "z", "longitude", "latitude", "height");

    private Points() {}

    /** @param crs the system of a point that names none, or null to go by its keys */
    static Point parse(String text, @Nullable String crs) {
        Matcher map = MAP.matcher(text.strip());
        if (!map.matches()) {
            throw new BadValue(quote(text) + " is not a point such as {latitude: 55.6, longitude: 12.9}");
        }
        try {
            Map<String, Object> fields = new HashMap<>();
            for (String entry : map.group(1).split(",", -1)) {
                put(entry.replaceAll("['\"]", "").split(":", 2), fields);
            }
            if (crs != null && !fields.containsKey("srid")) {
                fields.putIfAbsent("crs", crs);
            }
            return Point.of(fields);
        } catch (IllegalArgumentException e) {
            throw new BadValue(quote(text) + " is not a point. " + e.getMessage());
        }
    }

    private static void put(String[] entry, Map<String, Object> fields) {
        String key = entry[0].strip().toLowerCase(Locale.ROOT);
        if (entry.length < 2 || fields.containsKey(key)) {
            throw new IllegalArgumentException("It needs one value for " + quote(key));
        }
        String value = entry[1].strip();
        try {
            fields.put(
                    key,
                    COORDINATES.contains(key)
                            ? (Object) Double.valueOf(value)
                            : key.equals("srid") ? (Object) Long.valueOf(value) : value);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("Its " + key + " is not a number", e);
        }
    }
}
