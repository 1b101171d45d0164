package dev.catena.cli.internal.remote;

import java.util.Map;

/** One graph of a running server. */
public record RemoteGraph(RemoteServer server, String name) {
    public Map<?, ?> get(String route) {
        return server.call("GET", RemoteServer.pathOf(name) + route, null);
    }

    public Map<?, ?> post(String route, byte[] body) {
        return server.call("POST", RemoteServer.pathOf(name) + route, body);
    }

    @Override
    public String toString() {
        return "the graph '" + name + "' of " + server;
    }
}
