package dev.catena.cypher.internal.run;

/**
 * Indexes order text by UTF-16 unit, and Cypher by code point. The two disagree only where surrogates meet higher units,
 * so this widens a bound from its first such unit on.
 */
final class CodePointBounds {
    /** Longer than any key, so it lies above all text that starts with it. */
    private static final String HIGHEST = String.valueOf(Character.MAX_VALUE).repeat(256);

    private CodePointBounds() {}

    static Object below(Object bound) {
        return widened(bound, String.valueOf(Character.MIN_SURROGATE));
    }

    static Object above(Object bound) {
        return widened(bound, HIGHEST);
    }

    private static Object widened(Object bound, String tail) {
        if (bound instanceof String text) {
            for (int at = 0; at < text.length(); at++) {
                if (text.charAt(at) >= Character.MIN_SURROGATE) {
                    return text.substring(0, at) + tail;
                }
            }
        }
        return bound;
    }
}
