package dev.catena.internal.dialect;

import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.ScalarFunction;
import dev.catena.internal.value.KeyedValues;
import dev.catena.storage.internal.GraphView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** What {@code valueMap()} and {@code elementMap()} make of a key's values. */
public enum Shape implements ScalarFunction {
    LIST,
    /** As {@code by(unfold())}, which leaves out a null. */
    FIRST,
    LAST;

    public Expression of(Expression values) {
        return new Expression.Call("", this, List.of(values), Purity.TOTAL);
    }

    @Override
    public @Nullable Object apply(Object state, @Nullable Object[] arguments) {
        return arguments[0] == null ? null : shape(arguments[0]);
    }

    private @Nullable Object shape(Object values) {
        List<Object> all = values instanceof Several several ? several.values() : List.of(values);
        if (this != LIST) {
            return this == FIRST ? Nulls.unmark(all.get(0)) : all.get(all.size() - 1);
        }
        List<@Nullable Object> list = new ArrayList<>(all.size());
        all.forEach(value -> list.add(Nulls.unmark(value)));
        return list;
    }

    /** The map of all an element's keys, after some tokens. */
    public record OfAllKeys(Shape shape, List<T> tokens) implements ScalarFunction {
        @Override
        public Object apply(Object state, @Nullable Object[] arguments) {
            Element element = (Element) Objects.requireNonNull(arguments[0]);
            Map<Object, @Nullable Object> map = new LinkedHashMap<>(32);
            tokens.forEach(token -> map.put(token, token.apply(element)));
            ((KeyedValues) element).forEachKey((key, value) -> {
                Object shaped =
                        shape.shape(value == GraphView.SEVERAL ? Several.of(element.values(key)) : Nulls.mark(value));
                if (shaped != null) {
                    map.put(key, Nulls.unmark(shaped));
                }
            });
            return map;
        }
    }
}
