package dev.catena.io.internal.load;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats that are both read and written. */
public enum Format {
    GRAPHML("graphml", "xml"),
    GRAPHSON("json", "jsonl", "graphson"),
    GRYO("kryo", "gryo"),
    GEXF("gexf"),
    NODE_LINK,
    GREMLIN_CSV,
    NEO4J_CSV,
    PARQUET("parquet", "pq");

    @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
    private final List<String> extensions;

    Format(String... extensions) {
        this.extensions = List.of(extensions);
    }

    /** The format that a file's name suggests, looking through {@code .gz}. */
    public static @Nullable Format ofName(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        for (Format format : values()) {
            if (format.extensions.stream().anyMatch(extension -> name.endsWith("." + extension))) {
                return format;
            }
        }
        return null;
    }

    /** The files of an export that is a directory, that of vertices first, or else one with no name. */
    public List<String> parts() {
        String extension = this == PARQUET ? ".parquet" : ".csv";
        return isTables() ? List.of("nodes" + extension, "edges" + extension) : List.of("");
    }

    public boolean isTables() {
        return this == GREMLIN_CSV || this == NEO4J_CSV || this == PARQUET;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
