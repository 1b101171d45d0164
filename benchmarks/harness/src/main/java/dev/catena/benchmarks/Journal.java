package dev.catena.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * One engine's figures, written as they come, and the workload that is under way. Both outlast the engine's JVM, so the
 * runner can tell what it died of, and the next JVM where to go on.
 */
public final class Journal {
    final String engine;

    private final Path figures;
    private final Path underWay;

    public Journal(Stage stage, String engine, Options options) {
        this.engine = engine;
        this.figures = options.out.resolve(stage.label() + "-" + engine + ".tsv");
        this.underWay = options.out.resolve(stage.label() + "-" + engine + ".running");
    }

    public List<Figure> figures() {
        return read(figures);
    }

    void clear() {
        Folders.delete(figures);
        end();
    }

    boolean has(String row, String variant) {
        return figures().stream().anyMatch(figure -> figure.isFor(row, variant));
    }

    /** Whether the row is there without a plain figure. */
    boolean failed(String row) {
        return figures().stream()
                .anyMatch(figure -> figure.row().equals(row) && !figure.note().isEmpty());
    }

    /** The first figure for a workload stands. */
    public void add(String row, String unit, String variant, double value) {
        add(new Figure(row, unit, engine, variant, value, ""));
    }

    /** The p50 and the p99 of some times. */
    public void addPercentiles(String name, LongStream nanos) {
        long[] sorted = nanos.sorted().toArray();
        for (int percent : new int[] {50, 99}) {
            add(
                    name + ", p" + percent,
                    Workloads.MICROS,
                    "",
                    sorted[(int) ((long) sorted.length * percent / 100)] / 1000.0);
        }
    }

    void add(Figure figure) {
        if (!has(figure.row(), figure.variant())) {
            append(figures, figure);
            System.err.printf("%-16s %-66s %s (%s)%n", figure.column(), figure.row(), figure.text(), figure.unit());
        }
    }

    /** @param ifStopped what to show if it runs out of time */
    void begin(Figure ifStopped) {
        end();
        append(underWay, ifStopped);
    }

    void end() {
        Folders.delete(underWay);
    }

    Optional<Figure> unfinished() {
        return read(underWay).stream().findFirst();
    }

    private static List<Figure> read(Path file) {
        try {
            return Files.exists(file)
                    ? Files.readAllLines(file).stream().map(Figure::ofLine).toList()
                    : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void append(Path file, Figure figure) {
        try {
            Files.writeString(file, figure.toLine() + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
