package dev.catena.cli;

import dev.catena.io.internal.load.Counts;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the members of a JSON object that a server has sent, or that was made like one. */
record Members(Map<?, ?> json) {
    long number(String name) {
        return json.get(name) instanceof Number number ? number.longValue() : 0;
    }

    List<?> list(String name) {
        return json.get(name) instanceof List<?> list ? list : List.of();
    }

    Members object(String name) {
        return of(json.get(name));
    }

    static Members of(@Nullable Object value) {
        return new Members(value instanceof Map<?, ?> map ? map : Map.of());
    }

    SortedMap<String, Long> numbers(String name) {
        Members inner = object(name);
        SortedMap<String, Long> numbers = new TreeMap<>();
        inner.json.keySet().forEach(key -> numbers.put(key.toString(), inner.number(key.toString())));
        return numbers;
    }

    Counts counts() {
        return new Counts(number("vertices"), number("edges"), numbers("labels"), numbers("types"));
    }
}
