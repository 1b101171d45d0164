package dev.catena.cli.internal.remote;

import dev.catena.CatenaGraph;
import dev.catena.internal.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.commons.configuration2.Configuration;

/** A server's backup in a private temporary folder, for a command that reads a whole graph. Closing removes it. */
public final class DownloadedStore implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("catena-download-");

    public DownloadedStore() throws IOException {}

    public CatenaGraph open(RemoteGraph graph, Configuration settings) throws IOException {
        Path store = folder.resolve("store");
        new RemoteBackup(graph.server(), graph.name()).download(store);
        settings.setProperty(Settings.DIRECTORY.name(), store.toString());
        return CatenaGraph.open(settings);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
