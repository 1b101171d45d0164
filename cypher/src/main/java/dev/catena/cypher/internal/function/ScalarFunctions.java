package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Operators;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The functions that take any value, or none. */
final class ScalarFunctions {
    private ScalarFunctions() {}

    static void addTo(Functions table) {
        table.add("coalesce", Types.ANY, ScalarFunctions::coalesce)
                .takes(Types.ANY)
                .variadic()
                .nullFromFirst(0);
        table.add(
                        "nullIf",
                        Types.ANY,
                        call -> Boolean.TRUE.equals(Operators.equal(call.get(0), call.orNull(1))) ? null : call.get(0))
                .takes(Types.ANY)
                .takes(Types.ANY)
                .nullFromFirst(1);
        table.add("valueType", Types.STRING, call -> TypeDescription.of(call.orNull(0)))
                .takes(Types.ANY)
                .nullFromFirst(0);
        // What they give outside LOAD CSV.
        table.add("file", Types.STRING, call -> null);
        table.add("linenumber", Types.INTEGER, call -> null);
        table.add("randomUUID", Types.STRING, call -> UUID.randomUUID().toString())
                .random();
    }

    private static @Nullable Object coalesce(Arguments call) {
        for (int index = 0; index < call.count(); index++) {
            if (call.orNull(index) != null) {
                return call.get(index);
            }
        }
        return null;
    }
}
