package dev.catena.server.internal.console;

import dev.catena.CatenaGraph;
import org.apache.tinkerpop.gremlin.jsr223.AbstractGremlinPlugin;
import org.apache.tinkerpop.gremlin.jsr223.DefaultImportCustomizer;
import org.apache.tinkerpop.gremlin.jsr223.console.ConsoleCustomizer;

/** {@code :plugin use catena} imports {@link CatenaGraph}, and lets {@code :remote connect catena} send Cypher. */
public final class CatenaGremlinPlugin extends AbstractGremlinPlugin {
    public CatenaGremlinPlugin() {
        super(
                "catena",
                DefaultImportCustomizer.build()
                        .addClassImports(CatenaGraph.class)
                        .create(),
                (ConsoleCustomizer) shell -> new CypherRemote(shell));
    }
}
