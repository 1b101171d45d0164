package dev.catena.cli.internal.remote;

import dev.catena.io.internal.load.Counts;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the members of a JSON object that a server has sent, or that was made like one. */
public record Members(Map<?, ?> json) {
    public long number(String name) {
        return json.get(name) instanceof Number number ? number.longValue() : 0;
    }

    public List<?> list(String name) {
        return json.get(name) instanceof List<?> list ? list : List.of();
    }

    public Members object(String name) {
        return of(json.get(name));
    }

    public static Members of(@Nullable Object value) {
        return new Members(value instanceof Map<?, ?> map ? map : Map.of());
    }

    public SortedMap<String, Long> numbers(String name) {
        Members inner = object(name);
        SortedMap<String, Long> numbers = new TreeMap<>();
        inner.json.keySet().forEach(key -> numbers.put(key.toString(), inner.number(key.toString())));
        return numbers;
    }

    public Counts counts() {
        return new Counts(number("vertices"), number("edges"), numbers("labels"), numbers("types"));
    }
}
