package dev.catena.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The harness's own files. */
public final class Folders {
    private Folders() {}

    public static void delete(Path folder) {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static void copy(Path folder, Path target) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(folder.relativize(file)));
            }
        }
    }

    static void create(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static long bytes(Path folder, Predicate<Path> counted) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .filter(file -> counted.test(folder.relativize(file)))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void writeCsv(Dataset data, Path users, Path edges) {
        try (Writer userRows = Files.newBufferedWriter(users);
                Writer edgeRows = Files.newBufferedWriter(edges)) {
            userRows.write(":ID,:LABEL,name,age:int\n");
            for (int user = 0; user < data.users; user++) {
                userRows.write(user + ",User," + Dataset.name(user) + "," + data.age(user) + "\n");
            }
            edgeRows.write(":START_ID,:END_ID,:TYPE,since:int\n");
            for (int edge = 0; edge < data.edges(); edge++) {
                edgeRows.write(data.source(edge) + "," + data.target(edge) + "," + data.type(edge) + ","
                        + (data.follows(edge) ? Integer.toString(data.since(edge)) : "") + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
