package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;

import dev.catena.cypher.plugin.Plugin;
import dev.catena.cypher.plugin.Registry;

/** Registers every family. None reaches files or the network. */
public final class Apoc implements Plugin {
    /** The release whose documented behaviour these follow. */
    private static final String VERSION = "5.26.0";

    @Override
    public void register(Registry registry) {
        registry.function("apoc.version() :: STRING", PURE, call -> VERSION);
        CollFamily.addTo(registry);
        ConvertFamily.addTo(registry);
        CreateFamily.addTo(registry);
        CypherFamily.addTo(registry);
        DateFamily.addTo(registry);
        MapFamily.addTo(registry);
        MergeFamily.addTo(registry);
        MetaFamily.addTo(registry);
        NodeFamily.addTo(registry);
        PathFamily.addTo(registry);
        PeriodicFamily.addTo(registry);
        RefactorFamily.addTo(registry);
        SchemaFamily.addTo(registry);
        TextFamily.addTo(registry);
        UtilFamily.addTo(registry);
    }
}
