package dev.catena.cypher.internal.function;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.IntegerRange;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.cypher.internal.value.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** The functions of lists, some of which also take strings. */
final class ListFunctions {
    private ListFunctions() {}

    static void addTo(Functions table) {
        table.add("size", Types.INTEGER, call -> size(call.get(0))).takes(Types.SEQUENCE);
        table.add("isEmpty", Types.BOOLEAN, call -> size(call.get(0)) == 0)
                .takes(Types.union(Types.SEQUENCE, Types.MAP, Types.ENTITY));
        table.add("head", Types.ANY, call -> Operators.subscript(call.get(0), 0L))
                .takes(Types.LIST);
        table.add("last", Types.ANY, call -> Operators.subscript(call.get(0), -1L))
                .takes(Types.LIST);
        table.add("tail", Types.LIST, call -> Operators.slice(call.get(0), 1L, Long.MAX_VALUE))
                .takes(Types.LIST);
        table.add("reverse", Types.SEQUENCE, call -> reverse(call.get(0))).takes(Types.SEQUENCE);
        // openCypher has range() refuse its arguments when it runs, not when it is checked.
        table.add(
                        "range",
                        Types.LIST,
                        call -> new IntegerRange(bound(call, 0), bound(call, 1), call.count() > 2 ? bound(call, 2) : 1))
                .takes(Types.ANY)
                .takes(Types.ANY)
                .mayTake(Types.ANY)
                .nullFromFirst(0);
    }

    static long size(Object value) {
        if (value instanceof String text) {
            return text.codePointCount(0, text.length());
        } else if (value instanceof Element element) {
            return Entities.properties(element).size();
        }
        return value instanceof Map<?, ?> map ? map.size() : ((List<?>) value).size();
    }

    private static Object reverse(Object value) {
        if (value instanceof List<?> list) {
            List<@Nullable Object> reversed = new ArrayList<>(Limits.listSize(list.size()));
            reversed.addAll(list);
            Collections.reverse(reversed);
            return reversed;
        }
        return new StringBuilder((String) value).reverse().toString();
    }

    private static long bound(Arguments call, int index) {
        if (call.orNull(index) instanceof Long integer) {
            return integer;
        }
        throw Errors.of(
                CypherException.Type.ARGUMENT_ERROR,
                "InvalidArgumentType",
                "range() expected INTEGER but found " + ValueType.of(call.orNull(index)));
    }
}
