package dev.catena.cli.internal.print;

import dev.catena.cli.internal.terminal.Streams;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.io.internal.load.Counts;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts and sizes in words. Counts have no separators, so that scripts can find them. */
public final class Summaries {
    private Summaries() {}

    public static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    public static String totals(Counts counts) {
        return totals(counts.vertices(), counts.edges());
    }

    public static String totals(long vertices, long edges) {
        return count(vertices, "vertex", "vertices") + " and " + count(edges, "edge", "edges");
    }

    public static void printByName(Counts counts, Streams streams) throws IOException {
        printCounts("label", "vertices", counts.labels(), streams);
        printCounts("type", "edges", counts.types(), streams);
    }

    private static void printCounts(String name, String unit, SortedMap<String, Long> counts, Streams streams)
            throws IOException {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        counts.forEach((key, count) -> rows.add(List.of(key, count)));
        printTable(List.of(name, unit), rows, streams);
    }

    /** After a blank line; nothing if there are no rows. */
    public static void printTable(List<String> columns, List<List<@Nullable Object>> rows, Streams streams)
            throws IOException {
        if (!rows.isEmpty()) {
            Writer out = streams.out();
            out.write('\n');
            new TablePrinter(out)
                    .print(new Rows(
                            columns, rows.iterator(), false, MemoryPool.shared().newReservation()));
            out.flush();
        }
    }

    /** The bytes of each file in a directory that has any. */
    public static SortedMap<String, Long> fileBytes(Path directory) throws IOException {
        SortedMap<String, Long> sizes = new TreeMap<>();
        try (Stream<Path> files = Files.list(directory)) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> sizes.put(
                            file.getFileName().toString(), file.toFile().length()));
        }
        sizes.values().removeIf(bytes -> bytes == 0);
        return sizes;
    }

    public static long bytes(Path directory) throws IOException {
        return fileBytes(directory).values().stream().mapToLong(Long::longValue).sum();
    }

    public static String size(long bytes) {
        int unit = Math.min(4, (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes | 1)) / 10);
        return unit == 0
                ? bytes + " bytes"
                : String.format(Locale.ROOT, "%.1f %ciB", bytes / Math.pow(1024, unit), " KMGT".charAt(unit));
    }
}
