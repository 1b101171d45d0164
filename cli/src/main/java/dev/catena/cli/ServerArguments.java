package dev.catena.cli;

import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Passwords;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a running server; a mixin of every command that can use one in place of a store. */
final class ServerArguments {
    private static final int DEFAULT_PORT = 8182;

    @Option(names = "--url", paramLabel = "URL", description = "A running server, in place of --db.")
    private @Nullable String url;

    @Option(names = "--graph", paramLabel = "NAME", description = "Its graph, where it has several.")
    private @Nullable String graph;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "Sign in to it. The password is typed, or read from " + Passwords.VARIABLE + ".")
    private @Nullable String user;

    @Option(names = "--trust", paramLabel = "FILE", description = "Its certificate, or its authority's, as PEM.")
    private @Nullable Path certificates;

    /** For a command that only a server can carry out, and that names its graph in another way. */
    void requireServerAlone() {
        if (url == null || graph != null) {
            throw new CommandException(
                    Exit.USAGE,
                    url == null ? "Name the server with --url URL" : "Give the graph's name without --graph");
        }
    }

    void setUrl(String given) {
        url = given;
    }

    boolean isChosenOver(StoreArguments store) {
        if (url != null && store.optionalDirectory() != null) {
            throw new CommandException(Exit.USAGE, "Give either --db or --url");
        } else if (url == null && (graph != null || user != null || certificates != null)) {
            throw new CommandException(Exit.USAGE, "--graph, --user and --trust go with --url");
        }
        return url != null;
    }

    RemoteServer connect() throws IOException {
        String password = user == null ? "" : Passwords.from(Passwords.VARIABLE, "Password of " + user);
        return new RemoteServer(
                root(String.valueOf(url)), user, password, certificates == null ? null : trust(certificates));
    }

    /** The graph that was named, or else the only one of the server's settings. */
    String graphOn(RemoteServer server) {
        RemoteServer.Catalog catalog = server.catalog();
        List<String> served = catalog.graphs();
        String meant = graph == null ? catalog.implied() : graph;
        if (meant != null && served.contains(meant)) {
            return meant;
        }
        String problem = graph == null ? " has several graphs" : " has no graph named '" + graph + "'";
        throw new CommandException(Exit.USAGE, server + problem + ". Give --graph one of " + served);
    }

    RemoteGraph connectToGraph() throws IOException {
        RemoteServer server = connect();
        return new RemoteGraph(server, graphOn(server));
    }

    /** Takes what people copy: a bare host and port, or the drivers' websocket address. */
    private static URI root(String given) {
        boolean bare = !given.contains("://");
        try {
            URI parsed = new URI(bare ? "http://" + given : given.replaceFirst("^ws", "http"));
            if (parsed.getHost() != null
                    && parsed.getUserInfo() == null
                    && List.of("http", "https").contains(parsed.getScheme())) {
                int port = bare && parsed.getPort() < 0 ? DEFAULT_PORT : parsed.getPort();
                String path = parsed.getPath().replaceFirst("(/gremlin)?/?$", "");
                return new URI(parsed.getScheme(), null, parsed.getHost(), port, path, null, null);
            }
        } catch (URISyntaxException e) {
            throw notAUrl(e);
        }
        throw notAUrl(null);
    }

    private static CommandException notAUrl(@Nullable Exception cause) {
        return new CommandException(
                Exit.USAGE, "--url must look like http://localhost:8182. A user's name goes in --user", cause);
    }

    private static TrustManagerFactory trust(Path file) throws IOException {
        try (InputStream pem = Files.newInputStream(file)) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                trusted.setCertificateEntry("trusted-" + trusted.size(), each);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(trusted);
            return factory;
        } catch (GeneralSecurityException e) {
            throw new CommandException(Exit.FILE, file + " holds no certificate: " + e.getMessage(), e);
        }
    }
}
