package dev.catena.cypher.internal.procedure;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** The procedures of one graph, by name. Any thread may call it. */
public final class Procedures {
    private final Map<String, Procedure> registered = new ConcurrentHashMap<>();
    private final Graph graph;
    private final Runnable onChange;

    /** @param onChange told of each registration, since translated queries hold the procedures that they call */
    public Procedures(Graph graph, Runnable onChange) {
        this.graph = graph;
        this.onChange = onChange;
    }

    /** Adds a procedure, or replaces the one of that name. */
    public void register(Procedure procedure) {
        registered.put(procedure.name(), procedure);
        onChange.run();
    }

    /** The functions of plugins, by their names in lower case. */
    public Map<String, PluginFunction> functions() {
        return Plugins.of(graph).functions();
    }

    /** In the order of their names. Services are looked up each time, as a program may add one at any moment. */
    public Map<String, Procedure> all() {
        Map<String, Procedure> all = new TreeMap<>();
        SchemaProcedures.all().forEach(procedure -> all.put(procedure.name(), procedure));
        SchemaSurvey.all().forEach(procedure -> all.put(procedure.name(), procedure));
        DbmsProcedures.all().forEach(procedure -> all.put(procedure.name(), procedure));
        ServiceProcedures.of(graph).forEach(procedure -> all.put(procedure.name(), procedure));
        all.put(listing().name(), listing());
        SearchProcedures.all().forEach(procedure -> all.put(procedure.name(), procedure));
        VectorProcedures.all().forEach(procedure -> all.put(procedure.name(), procedure));
        Plugins.of(graph).procedures().forEach(procedure -> all.put(procedure.name(), procedure));
        all.putAll(registered);
        return all;
    }

    private Procedure listing() {
        List<Field> outputs =
                List.of(Field.of("name", "STRING"), Field.of("signature", "STRING"), Field.of("mode", "STRING"));
        return new Procedure(
                "dbms.procedures",
                List.of(),
                outputs,
                false,
                (ignored, arguments) -> all().values().stream()
                        .map(one ->
                                List.<@Nullable Object>of(one.name(), one.signature(), one.writes() ? "WRITE" : "READ"))
                        .iterator());
    }
}
