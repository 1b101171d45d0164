package dev.catena.cypher.internal.procedure;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The procedures of one graph, by name. Any thread may call it. */
public final class Procedures {
    private final Map<String, Procedure> byName = new ConcurrentSkipListMap<>();
    private final Runnable onChange;

    /** @param onChange told of each registration, since translated queries hold the procedures that they call */
    public Procedures(Runnable onChange) {
        this.onChange = onChange;
    }

    /** Adds a procedure, or replaces the one of that name. */
    public void register(Procedure procedure) {
        byName.put(procedure.name(), procedure);
        onChange.run();
    }

    public @Nullable Procedure find(String name) {
        return byName.get(name);
    }

    /** In the order of their names. */
    public List<Procedure> all() {
        return List.copyOf(byName.values());
    }
}
