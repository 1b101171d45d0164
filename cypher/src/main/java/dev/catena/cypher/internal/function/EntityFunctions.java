package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.ElementIds;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.cypher.internal.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** The functions of nodes, relationships and paths. */
final class EntityFunctions {
    private EntityFunctions() {}

    static void addTo(Functions table) {
        Set<ValueType> withProperties = Types.union(Types.ENTITY, Types.MAP);
        table.add("id", Types.ANY, call -> Values.fromJava(((Element) call.get(0)).id()))
                .takes(Types.ENTITY);
        table.add("elementId", Types.STRING, call -> ElementIds.of((Element) call.get(0)))
                .takes(Types.ENTITY);
        table.add("labels", Types.LIST, call -> Entities.labels((Vertex) call.get(0)))
                .takes(Types.NODE);
        table.add("type", Types.STRING, call -> Entities.describe((Edge) call.get(0), Edge::label))
                .takes(Types.RELATIONSHIP);
        table.add("startNode", Types.NODE, call -> Entities.describe((Edge) call.get(0), Edge::outVertex))
                .takes(Types.RELATIONSHIP);
        table.add("endNode", Types.NODE, call -> Entities.describe((Edge) call.get(0), Edge::inVertex))
                .takes(Types.RELATIONSHIP);
        table.add("properties", Types.MAP, call -> Entities.entriesOf(call.get(0)))
                .takes(withProperties);
        table.add(
                        "keys",
                        Types.LIST,
                        call -> new ArrayList<>(Entities.entriesOf(call.get(0)).keySet()))
                .takes(withProperties);
        table.add("length", Types.INTEGER, call -> (long) (((Path) call.get(0)).size() / 2))
                .takes(Types.PATH);
        table.add("nodes", Types.LIST, call -> everyOther((Path) call.get(0), 0))
                .takes(Types.PATH);
        table.add("relationships", Types.LIST, call -> everyOther((Path) call.get(0), 1))
                .takes(Types.PATH);
    }

    private static List<Object> everyOther(Path path, int first) {
        List<Object> elements = path.objects();
        List<Object> chosen = new ArrayList<>(elements.size() / 2 + 1);
        for (int index = first; index < elements.size(); index += 2) {
            chosen.add(elements.get(index));
        }
        return chosen;
    }
}
