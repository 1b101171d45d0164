package dev.catena.cypher.internal.value;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.CypherException.Phase;
import dev.catena.cypher.CypherException.Type;
import java.time.DateTimeException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The failures of operators and functions. */
public final class Errors {
    private static final int MAX_MESSAGE_CHARACTERS = 400;

    private Errors() {}

    public static CypherException mismatch(String expected, @Nullable Object found) {
        return type("InvalidArgumentType", "Type mismatch: expected " + expected + " but found " + ValueType.of(found));
    }

    public static CypherException type(String detail, String message) {
        return of(Type.TYPE_ERROR, detail, message);
    }

    public static CypherException argument(String message) {
        return of(Type.ARGUMENT_ERROR, "InvalidArgumentValue", message);
    }

    public static CypherException outOfRange(String message) {
        return of(Type.ARGUMENT_ERROR, "NumberOutOfRange", message);
    }

    public static CypherException overflow(String operation) {
        return of(Type.ARITHMETIC_ERROR, "IntegerOverflow", operation + " does not fit a 64-bit integer");
    }

    /** Runs work on temporal values, and reports its faults as those of the named activity. */
    public static <R extends @Nullable Object> R temporal(String activity, Supplier<R> work) {
        try {
            return work.get();
        } catch (DateTimeException invalid) {
            throw argument(activity + ": " + invalid.getMessage());
        } catch (ArithmeticException invalid) {
            throw of(Type.ARITHMETIC_ERROR, "NumberOutOfRange", activity + ": " + invalid.getMessage());
        }
    }

    /** Messages quote values, which may be of any length. */
    public static CypherException of(Type type, String detail, String message) {
        String brief = message.length() > MAX_MESSAGE_CHARACTERS
                ? message.substring(0, MAX_MESSAGE_CHARACTERS) + "..."
                : message;
        return new CypherException(type, Phase.RUNTIME, detail, brief);
    }
}
