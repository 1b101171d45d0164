package dev.catena.cypher.internal.run;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.value.Errors;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.zip.GZIPInputStream;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** The records of a UTF-8 file, read as they are asked for: lists or, under a header, maps. An empty field is null. */
public final class CsvRecords implements CloseableIterator<Object> {
    /** A line put after the file's last. The reader accepts an unclosed quote, which shows by swallowing this. */
    private static final String END = "\uFFFF";

    private final String location;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final boolean hasHeader;
    private @Nullable List<String> header;
    private @Nullable List<String> ahead;
    private long lastLine;

    private CsvRecords(String location, CsvReader<CsvRecord> reader, boolean hasHeader) {
        this.location = location;
        this.reader = reader;
        this.records = reader.iterator();
        this.hasHeader = hasHeader;
    }

    public static CsvRecords open(String location, RunOptions options, char separator, boolean hasHeader) {
        try {
            Path file = CsvFiles.resolve(location, options);
            InputStream bytes = Files.newInputStream(file);
            try {
                CsvReader.CsvReaderBuilder format = CsvReader.builder()
                        .fieldSeparator(separator)
                        .commentCharacter(separator == '#' ? '%' : '#')
                        .allowExtraFields(true)
                        .allowMissingFields(true);
                boolean compressed = file.toString().endsWith(".gz");
                return new CsvRecords(
                        location, format.ofCsvRecord(text(compressed ? new GZIPInputStream(bytes) : bytes)), hasHeader);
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
        } catch (CsvParseException | UncheckedIOException failure) {
            throw unreadable(location, reason(failure) + ", after line " + lastLine);
        }
    }

    @Override
    public Object next() {
        List<String> record = hasNext() ? ahead : null;
        if (record == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        List<@Nullable String> fields = new ArrayList<>(record.size());
        record.forEach(field -> fields.add(field.isEmpty() ? null : field));
        if (header == null) {
            return fields;
        }
        Map<String, @Nullable String> named = new LinkedHashMap<>();
        for (int index = 0; index < header.size(); index++) {
            named.put(header.get(index), index < fields.size() ? fields.get(index) : null);
        }
        return named;
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException failure) {
            throw unreadable(location, reason(failure));
        }
    }

    private @Nullable List<String> read() {
        if (!records.hasNext()) {
            return null;
        }
        CsvRecord record = records.next();
        lastLine = record.getStartingLineNumber();
        String last = record.getField(record.getFieldCount() - 1);
        if (last.endsWith("\n" + END)) {
            throw unreadable(location, "a quote on line " + lastLine + " is never closed");
        }
        return last.equals(END) && !records.hasNext() ? null : record.getFields();
    }

    private static PushbackReader text(InputStream file) throws IOException {
        InputStream end = new ByteArrayInputStream(("\n" + END).getBytes(StandardCharsets.UTF_8));
        InputStream bytes = new SequenceInputStream(file, end);
        PushbackReader text = new PushbackReader(new InputStreamReader(bytes, StandardCharsets.UTF_8.newDecoder()));
        int first = text.read();
        if (first != '\uFEFF') {
            text.unread(first);
        }
        return text;
    }

    private static String reason(Throwable failure) {
        if (failure.getCause() != null) {
            return reason(failure.getCause());
        }
        return failure instanceof CharacterCodingException ? "it is not UTF-8" : String.valueOf(failure.getMessage());
    }
}
