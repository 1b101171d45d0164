package dev.catena.internal.settings;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One setting.
 *
 * @param parser reads the value's text, and throws {@link IllegalArgumentException} with what it expected
 */
public record Setting<V>(String name, V defaultValue, Function<String, V> parser) {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,18})\\s*(?:([kmgt])(?:i?b)?|b)?");

    static Setting<String> text(String name, String defaultValue) {
        return new Setting<>(name, defaultValue, text -> text);
    }

    static Setting<String> choice(String name, String defaultValue, String... others) {
        List<String> choices = new ArrayList<>(List.of(others));
        choices.add(0, defaultValue);
        return new Setting<>(
                name,
                defaultValue,
                text -> expect(choices.contains(text), text, "one of " + String.join(", ", choices)));
    }

    /** Names of an enum's constants, in any case, with commas or blanks between them. */
    static <E extends Enum<E>> Setting<Set<E>> several(String name, Class<E> type) {
        return new Setting<>(name, Set.of(), text -> {
            List<String> names = Pattern.compile("[,\\s]+")
                    .splitAsStream(text.toUpperCase(Locale.ROOT))
                    .filter(part -> !part.isEmpty())
                    .distinct()
                    .toList();
            Set<E> chosen = EnumSet.allOf(type);
            chosen.removeIf(constant -> !names.contains(constant.name()));
            return expect(
                    chosen.size() == names.size(),
                    chosen,
                    "some of " + EnumSet.allOf(type).toString().toLowerCase(Locale.ROOT));
        });
    }

    static Setting<Boolean> flag(String name, boolean defaultValue) {
        return new Setting<>(name, defaultValue, text -> {
            boolean on = text.equalsIgnoreCase("true");
            return expect(on || text.equalsIgnoreCase("false"), on, "true or false");
        });
    }

    static Setting<Integer> number(String name, int defaultValue, int least) {
        return new Setting<>(name, defaultValue, text -> {
            long number = text.matches("\\d{1,10}") ? Long.parseLong(text) : Long.MIN_VALUE;
            boolean fits = number >= least && number <= Integer.MAX_VALUE;
            return expect(fits, (int) number, "a whole number from " + least + " to " + Integer.MAX_VALUE);
        });
    }

    /** Bytes, or with k, m, g or t, powers of 1024. */
    static Setting<Long> size(String name, long defaultBytes) {
        return new Setting<>(name, defaultBytes, text -> {
            Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
            expect(size.matches(), text, "a size such as 4096, 64m or 2g");
            int shift = size.group(2) == null ? 0 : 10 * ("kmgt".indexOf(size.group(2)) + 1);
            long number = Long.parseLong(size.group(1));
            return expect(number <= Long.MAX_VALUE >> shift, number << shift, "a size below 2^63 bytes");
        });
    }

    private static <V> V expect(boolean met, V value, String expected) {
        if (!met) {
            throw new IllegalArgumentException(expected);
        }
        return value;
    }

    V parse(String text) {
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + " must be " + e.getMessage() + ", not '" + text + "'", e);
        }
    }
}
