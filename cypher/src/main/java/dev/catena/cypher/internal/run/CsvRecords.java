package dev.catena.cypher.internal.run;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.text.CsvScanner;
import dev.catena.internal.text.TextFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** A file's records, read as they are asked for: lists or, under a header, maps. An empty field with no quotes is null. */
public final class CsvRecords implements CloseableIterator<Object> {
    private final String location;
    private final InputStream bytes;
    private final CsvScanner rows;
    private final boolean hasHeader;
    private @Nullable List<@Nullable String> header;
    private @Nullable List<@Nullable String> ahead;
    private long lastLine;

    private CsvRecords(String location, InputStream bytes, CsvScanner rows, boolean hasHeader) {
        this.location = location;
        this.bytes = bytes;
        this.rows = rows;
        this.hasHeader = hasHeader;
    }

    public static CsvRecords open(String location, Run run, char separator, boolean hasHeader) {
        boolean backslashes = run.host().access().settings().get(Settings.CYPHER_CSV_BACKSLASHES);
        try {
            Path file = CsvFiles.resolve(location, run.options());
            InputStream bytes = TextFiles.unpack(file, Files.newInputStream(file));
            try {
                Reader text = TextFiles.text(
                        bytes,
                        TextFiles.markedEncoding(bytes)
                                .orElse(StandardCharsets.UTF_8)
                                .newDecoder());
                return new CsvRecords(
                        location,
                        bytes,
                        new CsvScanner(text, new CsvScanner.Syntax(separator, '"', false, backslashes)),
                        hasHeader);
            } catch (IOException | RuntimeException failure) {
                bytes.close();
                throw failure;
            }
        } catch (IOException | IllegalArgumentException failure) {
            throw unreadable(location, reason(failure));
        }
    }

    /** The same records, each in a map under {@code record}, beside its {@code file} and {@code linenumber}. */
    public CloseableIterator<Object> withPlaces() {
        String file = location.replaceFirst("(?i)^file:", "");
        return new CloseableIterator<>() {
            @Override
            public boolean hasNext() {
                return CsvRecords.this.hasNext();
            }

            @Override
            public Object next() {
                Object record = CsvRecords.this.next();
                return Map.of("record", record, "file", file, "linenumber", lastLine);
            }

            @Override
            public void close() {
                CsvRecords.this.close();
            }
        };
    }

    static CypherException unreadable(String location, String reason) {
        return Errors.of(
                CypherException.Type.ARGUMENT_ERROR,
                "ExternalResourceFailed",
                "LOAD CSV cannot read '" + location + "': " + reason);
    }

    @Override
    public boolean hasNext() {
        try {
            if (hasHeader && header == null) {
                header = read();
            }
            if (ahead == null) {
                ahead = read();
            }
            return ahead != null;
        } catch (IOException failure) {
            throw unreadable(location, reason(failure) + ", after line " + lastLine);
        }
    }

    @Override
    public Object next() {
        List<@Nullable String> fields = hasNext() ? ahead : null;
        if (fields == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        if (header == null) {
            return fields;
        }
        Map<String, @Nullable String> named = new LinkedHashMap<>();
        for (int index = 0; index < header.size(); index++) {
            named.put(
                    Objects.requireNonNullElse(header.get(index), ""),
                    index < fields.size() ? fields.get(index) : null);
        }
        return named;
    }

    @Override
    public void close() {
        try {
            bytes.close();
        } catch (IOException failure) {
            throw unreadable(location, reason(failure));
        }
    }

    private @Nullable List<@Nullable String> read() throws IOException {
        while (rows.next()) {
            lastLine = rows.line();
            if (rows.problem() != null) {
                String advice = rows.row().contains("\\\"")
                        ? ". If a backslash is no escape there, set " + Settings.CYPHER_CSV_BACKSLASHES.name()
                                + " to false"
                        : "";
                throw unreadable(location, "on line " + lastLine + ", " + rows.problem() + advice);
            }
            List<@Nullable String> fields = new ArrayList<>(rows.count());
            for (int place = 0; place < rows.count(); place++) {
                fields.add(
                        rows.isEmpty(place) && !rows.isQuoted(place)
                                ? null
                                : rows.cell(place).toString());
            }
            if (fields.size() > 1 || fields.get(0) != null) {
                return fields;
            }
        }
        return null;
    }

    private static String reason(Exception failure) {
        return failure instanceof CharacterCodingException
                ? "it is not UTF-8"
                : failure instanceof EOFException ? "it is cut short" : String.valueOf(failure.getMessage());
    }
}
