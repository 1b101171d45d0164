package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.SimpleService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.service.Service.ServiceFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** Each {@code catena.*} service as a procedure. It takes the service's options in order, or one map of them. */
final class ServiceProcedures {
    private ServiceProcedures() {}

    static List<Procedure> of(Graph graph) {
        return GraphAccess.of(graph).serviceFactories().stream()
                .filter(service -> service.getName().startsWith("catena."))
                .filter(service -> service.getSupportedTypes().contains(Service.Type.Start))
                .map(ServiceProcedures::procedureOf)
                .toList();
    }

    private static Procedure procedureOf(ServiceFactory<?, ?> service) {
        String name = service.getName();
        Map<?, ?> options = service.describeParams();
        List<Field> inputs = options.keySet().stream()
                .map(option -> Field.optional(String.valueOf(option), "ANY"))
                .toList();
        List<String> outputs = service instanceof SimpleService own ? own.outputs() : List.of("value");
        // One that does not say is taken to write, so that a read-only caller is safe from it.
        boolean writes = !(service instanceof SimpleService own) || own.writes();
        return new Procedure(
                name,
                inputs,
                outputs.stream().map(output -> Field.of(output, "ANY")).toList(),
                writes,
                (graph, arguments) ->
                        IteratorUtils.map(call(graph, name, optionsOf(inputs, arguments)), row -> split(row, outputs)));
    }

    private static Map<Object, Object> optionsOf(List<Field> inputs, List<@Nullable Object> arguments) {
        Map<Object, Object> options = new LinkedHashMap<>();
        for (int index = 0; index < inputs.size(); index++) {
            Object argument = arguments.get(index);
            if (index == 0 && argument instanceof Map<?, ?> named) {
                options.putAll(named);
            } else if (argument != null) {
                options.put(inputs.get(index).name(), argument);
            }
        }
        options.values().removeIf(value -> value == null);
        return options;
    }

    private static Iterator<Object> call(Graph graph, String name, Map<Object, Object> options) {
        try {
            Iterator<Object> results = graph.traversal().call(name, options);
            // A service looks at its options when it is first asked for a result.
            return results.hasNext() ? results : Collections.emptyIterator();
        } catch (IllegalArgumentException | UnsupportedOperationException wrong) {
            throw Errors.of(CypherException.Type.PROCEDURE_ERROR, "ProcedureCallFailed", "" + wrong.getMessage());
        }
    }

    private static List<@Nullable Object> split(Object result, List<String> outputs) {
        List<@Nullable Object> values = new ArrayList<>();
        for (String output : outputs) {
            values.add(outputs.size() > 1 && result instanceof Map<?, ?> map ? map.get(output) : result);
        }
        return values;
    }
}
