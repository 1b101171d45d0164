package dev.catena.internal.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the text that every match of a regular expression starts with, so that an index can narrow the search. */
public final class RegexPrefix {
    private static final Pattern LITERALS =
            Pattern.compile("\\^?((?:(?:[^\\\\^$.|?*+()\\[\\]{}]|\\\\\\p{Punct})(?![?*{])){0,64})");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

    private RegexPrefix() {}

    /** For a match from the start of a text. It may be shorter than it could be, or empty. */
    public static String of(String regex) {
        Matcher start = LITERALS.matcher(regex);
        // A quantifier after an empty quotation applies to what stands before that.
        return regex.contains("|") || regex.contains("\\Q") || !start.lookingAt()
                ? ""
                : ESCAPE.matcher(start.group(1)).replaceAll("$1");
    }
}
