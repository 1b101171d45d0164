package dev.catena.cypher.internal.value;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Matches whole strings against Java's regular expressions, in a way that a time-out can stop. */
final class RegularExpressions {
    private static final int MAX_CACHED = 256;
    private static final int MAX_CACHED_CHARACTERS = 4096;
    private static final Map<String, Pattern> CACHE = new ConcurrentHashMap<>();

    /** The matcher reads its text at every step of its backtracking, which makes that the place to stop it. */
    private record Interruptible(String text) implements CharSequence {
        @Override
        public char charAt(int index) {
            Limits.stopIfInterrupted();
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private RegularExpressions() {}

    static boolean matches(String text, String expression) {
        try {
            return compile(expression).matcher(new Interruptible(text)).matches();
        } catch (PatternSyntaxException invalid) {
            throw Errors.argument("Invalid regular expression (" + invalid.getDescription() + "): " + expression);
        } catch (StackOverflowError tooDeep) {
            // The matcher recurses for each repetition of a group, and offers no limit of its own.
            throw Errors.argument("A group repeats too often on " + text.length()
                    + " characters of text in the regular expression " + expression);
        }
    }

    private static Pattern compile(String expression) {
        Pattern pattern = CACHE.get(expression);
        if (pattern == null) {
            pattern = Pattern.compile(expression);
            if (CACHE.size() >= MAX_CACHED) {
                CACHE.clear();
            }
            if (expression.length() <= MAX_CACHED_CHARACTERS) {
                CACHE.put(expression, pattern);
            }
        }
        return pattern;
    }
}
