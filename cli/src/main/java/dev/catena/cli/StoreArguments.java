package dev.catena.cli;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.internal.settings.Settings;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.ConfigurationUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a store and its settings; a mixin of every command that opens one. */
final class StoreArguments {
    @Option(names = "--db", paramLabel = "DIR", description = "The store's directory.")
    private @Nullable Path directory;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A setting, such as catena.cache.bytes=1g.")
    private Map<String, String> settings = new LinkedHashMap<>();

    /** Null if none was named. */
    @Nullable
    Path optionalDirectory() {
        return directory;
    }

    Path directory() {
        if (directory == null || directory.toString().isBlank()) {
            throw new CommandException(Exit.USAGE, "Name the store with --db DIR");
        } else if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new CommandException(Exit.STORE, directory + " is a file, and a store is a directory");
        }
        return directory;
    }

    /** For the commands that must not make a store out of a mistyped name. */
    Path existingDirectory() {
        if (!StoreFactory.existsIn(directory())) {
            throw missing();
        }
        return directory();
    }

    CommandException missing() {
        return new CommandException(Exit.STORE, "There is no store in " + directory);
    }

    /** A mistyped name would otherwise look like lost data. */
    void noteCreated(Streams streams) {
        streams.note("Created a new store in " + directory);
    }

    boolean isGiven() {
        return directory != null || !settings.isEmpty();
    }

    /** The settings, checked, with the directory if one was named. */
    Configuration configuration() {
        Configuration configuration = new BaseConfiguration();
        settings.forEach((name, value) ->
                configuration.setProperty(name.startsWith("catena.") ? name : "catena." + name, value));
        if (directory != null) {
            configuration.setProperty(Settings.DIRECTORY.name(), directory().toString());
        }
        try {
            Settings.read(configuration).storeOptions();
        } catch (IllegalArgumentException e) {
            throw new CommandException(Exit.USAGE, String.valueOf(e.getMessage()), e);
        }
        return configuration;
    }

    Settings settings() {
        return Settings.read(configuration());
    }

    StoreOptions storeOptions() {
        return settings().storeOptions();
    }

    CatenaGraph openExisting() {
        existingDirectory();
        return CatenaGraph.open(configuration());
    }

    /** Opens the graph that a settings file describes, with these options laid over it. */
    CatenaGraph openOver(Configuration fromFile, boolean withDemo, Streams streams) {
        ConfigurationUtils.copy(configuration(), fromFile);
        boolean creates = directory != null && !StoreFactory.existsIn(directory);
        CatenaGraph graph = CatenaGraph.open(fromFile);
        try {
            if (creates) {
                noteCreated(streams);
            }
            if (withDemo) {
                Demo.load(graph, streams);
            }
            return graph;
        } catch (RuntimeException e) {
            graph.close();
            throw e;
        }
    }
}
