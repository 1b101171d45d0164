package dev.catena.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.server.GremlinServer;

/** TinkerPop's own main class in a process, with no flag, started from copies of the files in conf/. */
record StockServer(Child child, int port, Path store) implements AutoCloseable {
    static StockServer start(Path home, UnaryOperator<String> editSettings) throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.createDirectories(home.resolve("conf"));
        copy("gremlin-server.yaml", home, text -> editSettings.apply(text.replace("port: 8182", "port: " + port)));
        copy("catena.properties", home, text -> text.replace("#catena.directory", "catena.directory"));
        Child child = Child.java(home, Child.CLASS_PATH, GremlinServer.class.getName(), "conf/gremlin-server.yaml");
        try {
            TestServer.await("the server listens", () -> {
                String output = Files.readString(child.log());
                if (!child.process().isAlive()) {
                    throw new AssertionError(output);
                }
                return output.contains("Channel started at port");
            });
        } catch (Exception | AssertionError e) {
            child.close();
            throw e;
        }
        return new StockServer(child, port, home.resolve("data/graph"));
    }

    private static void copy(String name, Path home, UnaryOperator<String> edit) throws IOException {
        Files.writeString(home.resolve("conf").resolve(name), edit.apply(Files.readString(Path.of("../conf", name))));
    }

    @Override
    public void close() {
        child.close();
    }
}
