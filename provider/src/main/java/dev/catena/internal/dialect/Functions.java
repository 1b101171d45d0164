package dev.catena.internal.dialect;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.ScalarFunction;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ImmutablePath;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** What Gremlin's steps make of one traverser's objects. */
public final class Functions {
    private Functions() {}

    /** Those that need nothing but their arguments. */
    public enum Plain implements ScalarFunction {
        ID,
        LABEL,
        /** Whether a label passes the container that is the second argument. */
        VERTEX_PASSES,
        EDGE_PASSES,
        ENTRY;

        public Expression.Call of(Purity purity, Expression... arguments) {
            return new Expression.Call(name().toLowerCase(Locale.ROOT) + "()", this, List.of(arguments), purity);
        }

        @Override
        public @Nullable Object apply(Object state, @Nullable Object[] arguments) {
            Object first = arguments[0];
            if (first == null) {
                return null;
            }
            return switch (this) {
                case ID -> ((Element) first).id();
                case LABEL -> ((Element) first).label();
                case VERTEX_PASSES, EDGE_PASSES ->
                    ((LabelSetContainer) Objects.requireNonNull(arguments[1]))
                            .passes((String) first, this == VERTEX_PASSES);
                case ENTRY -> new AbstractMap.SimpleEntry<>(Nulls.unmark(first), Nulls.unmark(arguments[1]));
            };
        }
    }

    /** Whether an element has one of some labels, none of which is a joined one. */
    public record HasLabel(List<String> anyOf) implements ScalarFunction {
        @Override
        public @Nullable Object apply(Object state, @Nullable Object[] arguments) {
            return arguments[0] instanceof Element element
                    ? new LabelSetContainer(P.within(anyOf)).test(element)
                    : null;
        }
    }

    /** The values of several keys of an element, or of all. */
    public record Values(List<String> keys) implements ScalarFunction {
        @Override
        public Object apply(Object state, @Nullable Object[] arguments) {
            return Several.of(((Element) Objects.requireNonNull(arguments[0])).values(keys.toArray(String[]::new)));
        }
    }

    /** A map with an argument for each key. One that has no value is left out. */
    public record MapOf(List<Object> keys) implements ScalarFunction {
        @Override
        public Object apply(Object state, @Nullable Object[] arguments) {
            Map<Object, @Nullable Object> map = new LinkedHashMap<>(2 * arguments.length);
            for (int i = 0; i < arguments.length; i++) {
                if (arguments[i] != null) {
                    map.put(keys.get(i), Nulls.unmark(arguments[i]));
                }
            }
            return map;
        }
    }

    /** A path with an argument for each place. */
    public record PathOf(List<Set<String>> labels) implements ScalarFunction {
        @Override
        public Object apply(Object state, @Nullable Object[] arguments) {
            // A mutable one would copy each set of labels, and be three times the size.
            Path path = ImmutablePath.make();
            for (int i = 0; i < arguments.length; i++) {
                path = path.extend(Nulls.unmark(arguments[i]), labels.get(i));
            }
            return path;
        }
    }

    /** What the first argument has under a key, if it is such a map; and otherwise the second. */
    public record ScopeValue(String key) implements ScalarFunction {
        @Override
        public @Nullable Object apply(Object state, @Nullable Object[] arguments) {
            return arguments[0] instanceof Map<?, ?> map && map.containsKey(key)
                    ? Nulls.mark(map.get(key))
                    : arguments[1];
        }
    }
}
