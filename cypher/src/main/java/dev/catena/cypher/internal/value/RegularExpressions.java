package dev.catena.cypher.internal.value;

import dev.catena.internal.interrupt.InterruptibleText;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Matches whole strings against Java's regular expressions, in a way that a time-out can stop. */
final class RegularExpressions {
    private static final int MAX_CACHED = 256;
    private static final int MAX_CACHED_CHARACTERS = 4096;
    private static final Map<String, Pattern> CACHE = new ConcurrentHashMap<>();

    private RegularExpressions() {}

    static boolean matches(String text, String expression) {
        try {
            return compile(expression).matcher(new InterruptibleText(text)).matches();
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
