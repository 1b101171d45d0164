package dev.catena.internal.structure;

import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words for the failures that TinkerPop's steps leave to the JVM to describe. */
public final class FailureText {
    private static final Pattern CAST = Pattern.compile("class (\\S+) cannot be cast to class (\\S+)");

    private FailureText() {}

    /** The failure's own message unless there is a plainer one; null if there is neither. */
    public static @Nullable String of(Throwable failure) {
        String message = failure.getMessage();
        if (message == null) {
            return failure instanceof NoSuchElementException ? "The traversal has no result" : null;
        }
        Matcher cast = CAST.matcher(message);
        return failure instanceof ClassCastException && cast.lookingAt()
                ? "A step needs a value of type " + typeName(cast.group(2)) + ", and was given one of type "
                        + typeName(cast.group(1))
                : message;
    }

    private static String typeName(String className) {
        return className.replaceFirst(".*[.$](Catena)?", "");
    }
}
