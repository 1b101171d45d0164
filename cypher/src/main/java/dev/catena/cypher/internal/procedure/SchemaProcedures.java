package dev.catena.cypher.internal.procedure;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code db.*} procedures, which answer from stored counts and read no node. */
final class SchemaProcedures {
    private SchemaProcedures() {}

    static List<Procedure> all() {
        return Stream.concat(IndexProcedures.all().stream(), ofData().stream()).toList();
    }

    private static List<Procedure> ofData() {
        return List.of(
                procedure(
                        "db.labels",
                        "label",
                        access -> owners(access, Kind.VERTEX).map(SchemaProcedures::row)),
                procedure(
                        "db.relationshipTypes",
                        "relationshipType",
                        access -> owners(access, Kind.EDGE).map(SchemaProcedures::row)),
                procedure("db.propertyKeys", "propertyKey", SchemaProcedures::propertyKeys),
                procedure("db.schema.summary", "entityType name count properties from to", SchemaProcedures::summary));
    }

    private static Procedure procedure(
            String name, String outputs, Function<GraphAccess, Stream<List<@Nullable Object>>> rows) {
        // A lone column is a name.
        List<Field> fields = Stream.of(outputs.split(" "))
                .map(output -> Field.of(output, outputs.contains(" ") ? "ANY" : "STRING"))
                .toList();
        return new Procedure(
                name,
                List.of(),
                fields,
                false,
                (graph, arguments) -> rows.apply(GraphAccess.of(graph)).toList().iterator());
    }

    private static Stream<List<@Nullable Object>> propertyKeys(GraphAccess access) {
        GraphView view = access.transaction();
        IntPredicate used = key -> view.countWithKey(Kind.VERTEX, GraphView.ANY, key) > 0
                || view.countWithKey(Kind.EDGE, GraphView.ANY, key) > 0;
        return names(access.store().keys(), used).map(SchemaProcedures::row);
    }

    private static Stream<List<@Nullable Object>> summary(GraphAccess access) {
        GraphView view = access.transaction();
        // The labels at the ends of a type come from estimates, which are no reads.
        access.transaction().noteWholeGraph();
        return Stream.of(Kind.values())
                .flatMap(kind -> owners(access, kind).map(name -> {
                    int owner = access.store().owners(kind).find(name);
                    return row(
                            entityType(kind),
                            name,
                            view.count(kind, owner),
                            names(access.store().keys(), key -> view.countWithKey(kind, owner, key) > 0)
                                    .toList(),
                            kind == Kind.EDGE ? labelsAt(access, owner, Side.OUT) : null,
                            kind == Kind.EDGE ? labelsAt(access, owner, Side.IN) : null);
                }));
    }

    private static List<String> labelsAt(GraphAccess access, int type, Side side) {
        return names(access.store().labels(), label -> access.transaction().estimateEdges(label, type, side) > 0)
                .toList();
    }

    /** The labels or the types that are in use. */
    private static Stream<String> owners(GraphAccess access, Kind kind) {
        // First, since a member of a cluster may learn of new names while a transaction begins.
        GraphView view = access.transaction();
        return names(access.store().owners(kind), owner -> view.count(kind, owner) > 0);
    }

    private static Stream<String> names(NameTable table, IntPredicate wanted) {
        // The list also depends on there being no name but these, which asking about an unknown one records.
        return IntStream.concat(IntStream.of(NameTable.UNKNOWN), IntStream.range(0, table.size()))
                .filter(wanted)
                .mapToObj(table::name)
                .sorted();
    }

    static String entityType(Kind kind) {
        return kind == Kind.VERTEX ? "NODE" : "RELATIONSHIP";
    }

    private static List<@Nullable Object> row(@Nullable Object... values) {
        return Arrays.asList(values);
    }
}
