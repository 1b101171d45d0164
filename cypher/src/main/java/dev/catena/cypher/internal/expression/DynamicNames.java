package dev.catena.cypher.internal.expression;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.engine.internal.plan.Expression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of dynamic labels and types. */
public final class DynamicNames {
    private DynamicNames() {}

    /** The names in a string or in a list of strings; null for any other value, and if a name is empty. */
    public static @Nullable List<String> in(@Nullable Object value) {
        List<String> names = new ArrayList<>(1);
        for (Object member : value instanceof List<?> list ? list : Collections.singletonList(value)) {
            if (!(member instanceof String name) || name.isEmpty()) {
                return null;
            }
            names.add(name);
        }
        return names;
    }

    /** An expression that gives a dynamic part's names as a list, or fails. */
    public static Expression compile(Compiler compiler, Labels.Dynamic dynamic) {
        return Located.of(dynamic.value().span(), compiler.compile(dynamic.value()), DynamicNames::require);
    }

    /** The names that such an expression has given. */
    @SuppressWarnings("unchecked") // It gives nothing else.
    public static List<String> given(@Nullable Object value) {
        return (List<String>) Objects.requireNonNull(value);
    }

    private static List<String> require(@Nullable Object value) {
        List<String> names = in(value);
        if (names != null) {
            return names;
        }
        for (Object member : value instanceof List<?> list ? list : Collections.singletonList(value)) {
            if (!(member instanceof String)) {
                throw Errors.mismatch("a STRING or a LIST of them as the label or type", member);
            }
        }
        throw Errors.of(CypherException.Type.ARGUMENT_ERROR, "InvalidName", "A label or a type cannot be empty");
    }
}
