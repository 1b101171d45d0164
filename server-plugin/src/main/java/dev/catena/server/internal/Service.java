package dev.catena.server.internal;

import dev.catena.cypher.internal.CypherEngine;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.run.GraphAdmin;
import dev.catena.server.internal.run.Graphs;
import dev.catena.server.internal.run.Outlet;
import dev.catena.server.internal.run.Runner;
import dev.catena.server.internal.run.ServedDbms;
import io.netty.channel.Channel;
import java.util.concurrent.Executor;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.Settings;

/** What one server's connections share, whichever protocol they speak. */
public record Service(
        Settings settings, ServerOptions options, Graphs graphs, Languages languages, Runner runner, GraphAdmin admin) {
    /** From here on, Cypher that a client reaches through {@code g.call("cypher")} cannot read the server's files. */
    public static Service start(Settings settings, GraphManager manager, Executor workers) {
        ServerOptions options = new ServerOptions(settings);
        Languages languages = new Languages(options);
        Runner runner = new Runner(settings, options, workers);
        Graphs graphs = new Graphs(manager);
        GraphAdmin admin = new GraphAdmin(graphs, runner, options);
        graphs.confineWith(served -> CypherEngine.of(served.graph())
                .setServiceOptions(languages
                        .cypherOptions()
                        .withDbms(new ServedDbms(served.name(), graphs, runner.queries(), admin))));
        return new Service(settings, options, graphs, languages, runner, admin);
    }

    public Outlet outlet(Channel channel) {
        long stallMillis = options.number(ServerOption.STALL_MILLIS);
        return new Outlet(channel, stallMillis == 0 ? Long.MAX_VALUE : stallMillis);
    }
}
