package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.run.WriteCounts;
import dev.catena.cypher.internal.run.Writer;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.structure.GraphAccess;
import java.util.Collections;
import java.util.List;

/** The procedures that store an embedding, as a list of floats. */
final class VectorProcedures {
    private VectorProcedures() {}

    static List<Procedure> all() {
        return List.of(setter("Node", "node"), setter("Relationship", "relationship"));
    }

    private static Procedure setter(String title, String element) {
        List<Field> inputs =
                List.of(Field.of(element, element), Field.of("key", "STRING"), Field.of("vector", "LIST<FLOAT>"));
        return new Procedure(
                "db.create.set" + title + "VectorProperty", inputs, List.of(), true, (graph, arguments) -> {
                    if (!(arguments.get(2) instanceof List<?> vector)
                            || vector.isEmpty()
                            || !vector.stream()
                                    .allMatch(one -> one instanceof Double number && Double.isFinite(number))) {
                        throw Errors.argument("A vector is a list of finite numbers, and has at least one");
                    }
                    GraphAccess access = GraphAccess.of(graph);
                    new Writer(access, access.writing(), new WriteCounts())
                            .setProperty(arguments.get(0), arguments.get(1), vector);
                    return Collections.emptyIterator();
                });
    }
}
