package dev.catena.server.internal.route;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.driver.Formats;
import dev.catena.server.internal.http.Route;
import io.netty.channel.group.ChannelGroup;
import java.util.List;
import java.util.stream.Stream;

/** The routes of the HTTP API. */
public final class Routes {
    private Routes() {}

    public static List<Route> all(Service service, Formats formats, ChannelGroup connections) {
        return Stream.of(
                        new QueryRoutes(service).routes(),
                        new GremlinRoutes(service, formats).routes(),
                        new NodeRoutes(service).routes(),
                        new GraphRoutes(service).routes(),
                        new HealthRoute(service).routes(),
                        new StatusRoutes(service, connections).routes(),
                        new BackupRoute(service).routes(),
                        ChangeStream.routes(service))
                .flatMap(List::stream)
                .toList();
    }
}
