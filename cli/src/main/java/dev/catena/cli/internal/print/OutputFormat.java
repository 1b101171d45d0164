package dev.catena.cli.internal.print;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Locale;

/** The values of {@code --format} for answers. */
public enum OutputFormat {
    TABLE,
    CSV,
    JSON,
    PARQUET;

    /** Prints the answers to any number of statements. It never flushes, so the caller decides when they are seen. */
    public interface Printer {
        void print(Rows answer) throws IOException;

        /** Call it once, after the last answer. */
        default void finish() throws IOException {}
    }

    /** @param bytes where {@code out} leads, for a format that is not text */
    public Printer printer(Writer out, OutputStream bytes) throws IOException {
        return switch (this) {
            case TABLE -> new TablePrinter(out);
            case CSV -> new CsvPrinter(out);
            case PARQUET -> new ParquetPrinter(bytes);
            case JSON -> JsonPrinter.startArray(out);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
