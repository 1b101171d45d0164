package dev.catena.cli;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.server.CatenaServer;
import dev.catena.server.internal.config.GraphFiles;
import dev.catena.server.internal.run.Graphs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A server's settings file, and the files of the graphs that it names.
 *
 * @param graphs at least one, by name
 */
record ServerFiles(Settings settings, Map<String, Configuration> graphs) {
    /** @param named null for the installation's own */
    static ServerFiles read(@Nullable Path named) throws IOException {
        Path file =
                named != null ? named : Path.of(System.getProperty("catena.home", ""), "conf", "gremlin-server.yaml");
        Map<String, Configuration> graphs = new LinkedHashMap<>();
        Settings settings;
        if (named == null && (System.getProperty("catena.home") == null || !Files.exists(file))) {
            settings = CatenaServer.defaultSettings();
        } else {
            settings = parse(file);
            settings.graphs.forEach((name, path) -> graphs.put(name, readGraph(file, path)));
        }
        if (graphs.isEmpty()) {
            graphs.put(Graphs.DEFAULT_GRAPH, new BaseConfiguration());
        }
        return new ServerFiles(settings, graphs);
    }

    private static Settings parse(Path file) throws IOException {
        try (InputStream yaml = Files.newInputStream(file)) {
            Settings settings = Settings.read(yaml);
            if (settings == null) {
                throw new IllegalArgumentException("it is empty");
            }
            if (settings.serializers.isEmpty()) {
                settings.serializers = CatenaServer.defaultSettings().serializers;
            }
            return settings;
        } catch (RuntimeException e) {
            throw new CommandException(
                    Exit.FILE, file + ": " + ExceptionUtils.getRootCause(e).getMessage(), e);
        }
    }

    /** Gremlin Server starts in the folder above conf/, and its files are named from there. */
    private static Configuration readGraph(Path settingsFile, String path) {
        Path folder = settingsFile.toAbsolutePath().resolveSibling("");
        Path found = Stream.of(folder.resolve(path), folder.resolveSibling(path))
                .filter(Files::exists)
                .findFirst()
                .orElse(Path.of(path));
        try {
            return GraphFiles.read(found);
        } catch (IllegalArgumentException e) {
            throw new CommandException(Exit.FILE, e.getMessage() + ", which " + settingsFile + " names", e);
        }
    }
}
