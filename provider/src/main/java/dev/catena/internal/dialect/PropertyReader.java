package dev.catena.internal.dialect;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.ScalarFunction;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.jspecify.annotations.Nullable;

/** Reads a key, as a step or a modulator does, of whatever the engine does not read by itself. */
public record PropertyReader(String key, Mode mode) implements ScalarFunction {
    /** What becomes of a key's several values. */
    public enum Mode {
        ALL,
        FIRST,
        /** They are an error. A map is read too, as {@code by(key)} does. */
        ONLY
    }

    public static Expression.Property of(Expression subject, String key, Mode mode) {
        return new Expression.Property(subject, key, new PropertyReader(key, mode));
    }

    @Override
    public @Nullable Object apply(Object state, @Nullable Object[] arguments) {
        if (arguments[0] == null) {
            return null;
        }
        Object subject = Nulls.unmark(arguments[0]);
        if (mode != Mode.ONLY) {
            Several all = Several.of(((Element) Objects.requireNonNull(subject)).values(key));
            return all.values().isEmpty()
                    ? null
                    : mode == Mode.FIRST || all.values().size() == 1
                            ? all.values().get(0)
                            : all;
        } else if (subject instanceof Element element) {
            Property<?> property = element.property(key);
            return property.isPresent() ? Nulls.mark(property.value()) : null;
        } else if (subject instanceof Map<?, ?> map) {
            return Nulls.mark(map.get(key));
        }
        throw new IllegalStateException("by(\"" + key + "\") needs an element or a map, and was given " + subject);
    }
}
