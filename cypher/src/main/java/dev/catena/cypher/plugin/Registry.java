package dev.catena.cypher.plugin;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a plugin's procedures and functions, each with a signature such as {@code my.find(name :: STRING, limit = 10 ::
 * INTEGER) :: (node :: NODE)}. Only an argument whose type ends in {@code ?}, or whose default is null, is ever null.
 */
public interface Registry {
    /** Adds a procedure for Cypher, which is also a service for Gremlin's {@code call()}. */
    void procedure(String signature, Mode mode, ProcedureBody body);

    /** Adds a function for Cypher. Its signature ends in one type, and its mode is {@code PURE} or {@code READ}. */
    void function(String signature, Mode mode, FunctionBody body);

    /** Gives a map from column to value for each row. A column that is left out is null. */
    @FunctionalInterface
    interface ProcedureBody {
        Stream<? extends Map<String, ? extends @Nullable Object>> call(Call call);
    }

    /** Gives a function's value. */
    @FunctionalInterface
    interface FunctionBody {
        @Nullable
        Object call(Call call);
    }
}
