package dev.catena.server.internal.run;

import dev.catena.cypher.internal.run.Dbms;
import dev.catena.server.internal.access.User;
import io.netty.channel.Channel;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The server as one graph's Cypher sees it, for the user whose request the calling thread runs. */
public record ServedDbms(String graphName, Graphs graphs, Queries queries, GraphAdmin admin) implements Dbms {
    @Override
    public @Nullable String user() {
        Query own = queries.ofThisThread();
        return own == null || own.request().user() == User.ANYONE
                ? null
                : own.request().user().getName();
    }

    /** The name that a user has in a list of transactions. */
    public static String nameOf(User user) {
        return user == User.ANYONE ? "" : user.getName();
    }

    public static String textOf(SocketAddress address) {
        return address instanceof InetSocketAddress internet ? NetUtil.toSocketAddressString(internet) : "";
    }

    @Override
    public List<Database> databases() {
        Query own = queries.ofThisThread();
        String address = own == null
                ? null
                : textOf(own.request().reply().outlet().channel().localAddress());
        String first = graphs.ofDatabase(null).name();
        return graphs.all().stream()
                .map(graph -> new Database(
                        graph.name(),
                        graph.name().equals(first),
                        address,
                        graph.faults().isEmpty()))
                .toList();
    }

    @Override
    public List<OpenTransaction> transactions() {
        return visible().map(ClientTransaction::describe).toList();
    }

    @Override
    public @Nullable OpenTransaction terminate(String id) {
        ClientTransaction found =
                visible().filter(each -> each.id().equals(id)).findFirst().orElse(null);
        if (found != null) {
            found.terminate(new Problem(
                    ProblemKind.CANCELLED,
                    "The transaction was terminated by " + Objects.requireNonNullElse(user(), "a client")));
        }
        return found == null ? null : found.describe();
    }

    @Override
    public boolean createDatabase(String name, boolean replace) {
        return admin.create(name, replace);
    }

    @Override
    public boolean dropDatabase(String name) {
        return admin.drop(name);
    }

    private Stream<ClientTransaction> visible() {
        Query own = queries.ofThisThread();
        User viewer = own == null ? null : own.request().user();
        List<ClientTransaction> lasting = List.copyOf(queries.transactions());
        Set<String> ids = lasting.stream().map(ClientTransaction::id).collect(Collectors.toSet());
        Stream<ClientTransaction> single = queries.all().stream()
                .filter(query -> !ids.contains(query.request().id()))
                .map(query -> new OfOneQuery(query, queries));
        return Stream.concat(lasting.stream(), single)
                .filter(each ->
                        viewer != null && Queries.sees(viewer, each.describe().user()));
    }

    private record OfOneQuery(Query query, Queries queries) implements ClientTransaction {
        @Override
        public String id() {
            return Queries.transactionId(query.request().graph(), query.number());
        }

        @Override
        public OpenTransaction describe() {
            Request request = query.request();
            Channel channel = request.reply().outlet().channel();
            return new OpenTransaction(
                    id(),
                    request.graph().name(),
                    nameOf(request.user()),
                    channel.id().asShortText(),
                    textOf(channel.remoteAddress()),
                    request.reply().protocol(),
                    request.statement().text(),
                    Map.of(),
                    Instant.now().minusNanos(query.elapsedNanos()),
                    query.stopReason() != null);
        }

        @Override
        public void terminate(Problem reason) {
            queries.stop(query, reason);
        }
    }
}
