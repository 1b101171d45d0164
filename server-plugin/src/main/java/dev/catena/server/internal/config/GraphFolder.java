package dev.catena.server.internal.config;

import dev.catena.internal.structure.GraphAccess;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;

/** The folder of the graphs that clients create. A store in a folder directly under it is a graph of that folder's name, so there is no list that could disagree with the disk. */
public record GraphFolder(Path root) {
    /** Nothing in it means anything to a file system, a URL or a shell. */
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._-]{0,62}(?<!\\.)(?<!\\.properties)");

    private static final String DROPPED = ".dropped-";

    /** What a store that was killed while it was made leaves. */
    private static final Set<String> LEFTOVERS = Set.of("catena.lock", "catena.pages.new");

    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Makes the folder if need be, finishes the drops that a crash cut short, and gives the graphs' names. */
    public List<String> prepare() throws IOException {
        if (!Files.isDirectory(root)) {
            Files.createDirectories(root);
        }
        List<String> names = new ArrayList<>();
        for (Path entry : list(root)) {
            String name = entry.getFileName().toString();
            if (name.startsWith(DROPPED)) {
                deleteTree(entry);
            } else if (isName(name) && GraphAccess.existsIn(entry)) {
                names.add(name);
            }
        }
        return names;
    }

    public Path directoryOf(String name) {
        return root.resolve(name);
    }

    /** What the operator has put in {@code NAME.properties}, if anything. */
    public Configuration settingsOf(String name) {
        Path file = root.resolve(name + ".properties");
        return Files.exists(file) ? GraphFiles.read(file) : new BaseConfiguration();
    }

    /** Whether a new store could not be the only thing in the graph's directory. */
    public boolean holdsOtherFiles(String name) throws IOException {
        Path directory = directoryOf(name);
        return Files.exists(directory)
                && !(Files.isDirectory(directory)
                        && (GraphAccess.existsIn(directory)
                                || list(directory).stream()
                                        .allMatch(file -> LEFTOVERS.contains(
                                                file.getFileName().toString()))));
    }

    /** The store must be closed. One rename ends it, so that a crash leaves it whole or gone. */
    public void delete(String name) throws IOException {
        Path doomed = Files.move(
                directoryOf(name), root.resolve(DROPPED + UUID.randomUUID()), StandardCopyOption.ATOMIC_MOVE);
        sync();
        deleteTree(doomed);
    }

    /** Makes the folder's entries durable. Windows cannot open a directory. */
    public void sync() throws IOException {
        if (File.separatorChar == '/') {
            try (FileChannel entries = FileChannel.open(root)) {
                entries.force(true);
            }
        }
    }

    /** A link is removed, and not followed. */
    private static void deleteTree(Path top) throws IOException {
        try (Stream<Path> files = Files.walk(top)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }
}
