package dev.catena.search.internal;

import dev.catena.storage.internal.Scalars;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The settings that a user gave an index, while they are checked. */
public final class Config {
    private final String noun;
    private final Map<?, ?> given;
    private final Set<String> known = new TreeSet<>();
    private final Map<String, Object> complete = new TreeMap<>();

    public Config(String noun, Map<?, ?> given) {
        this.noun = noun;
        this.given = given;
    }

    /** @param otherwise null to leave it out */
    public Config whole(String name, long most, @Nullable Long otherwise) {
        Object value = take(name, otherwise);
        if (value instanceof Number number
                && Scalars.isInteger(number)
                && number.longValue() >= 1
                && number.longValue() <= most) {
            complete.put(name, number.longValue());
        } else if (value != null) {
            throw refusal(name, "a whole number from 1 to " + most, value);
        }
        return this;
    }

    public Config flag(String name, boolean otherwise) {
        Object value = take(name, otherwise);
        if (!(value instanceof Boolean)) {
            throw refusal(name, "true or false", value);
        }
        complete.put(name, value);
        return this;
    }

    public Config oneOf(String name, Collection<String> choices, String otherwise) {
        Object value = take(name, otherwise);
        complete.put(
                name,
                choices.stream()
                        .filter(choice -> value instanceof String text && choice.equalsIgnoreCase(text))
                        .findAny()
                        .orElseThrow(() -> refusal(name, "one of " + choices, value)));
        return this;
    }

    public Map<String, Object> complete() {
        for (Object name : given.keySet()) {
            if (!known.contains(String.valueOf(name))) {
                throw new IllegalArgumentException(
                        "A " + noun + " index has no setting '" + name + "'. It takes " + known);
            }
        }
        return complete;
    }

    private @Nullable Object take(String name, @Nullable Object otherwise) {
        known.add(name);
        return given.containsKey(name) ? given.get(name) : otherwise;
    }

    private static IllegalArgumentException refusal(String name, String wanted, @Nullable Object value) {
        return new IllegalArgumentException("The setting " + name + " needs " + wanted + ", not "
                + (value instanceof String ? "'" + value + "'" : value));
    }
}
