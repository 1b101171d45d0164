package dev.catena.io.internal.parquet;

import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Scalars;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads rows in order, with one row group in memory. Every failure is an {@link InputException}. */
public final class ParquetFile implements AutoCloseable {
    /** Parquet has no type for a span of time, so pandas stores a number, and its unit in the footer. */
    private static final Pattern TIMEDELTA = Pattern.compile(
            "\"field_name\": \"([^\"]*+)\", \"pandas_type\": \"[^\"]*+\", \"numpy_type\": \"timedelta64\\[([mun]?s)]");

    private static final Map<String, ChronoUnit> UNITS =
            Map.of("s", ChronoUnit.SECONDS, "ms", ChronoUnit.MILLIS, "us", ChronoUnit.MICROS, "ns", ChronoUnit.NANOS);

    private final Map<Integer, ChronoUnit> spanUnits = new HashMap<>();
    private final Input input;
    private final ParquetFileReader file;
    private final MessageType schema;
    private final long rowCount;
    private @Nullable RecordReader<Group> records;
    private long leftInGroup;
    private long row;

    private ParquetFile(Input input, ParquetFileReader file) {
        this.input = input;
        this.file = file;
        this.schema = file.getFileMetaData().getSchema();
        this.rowCount = file.getRecordCount();
        String pandas = file.getFileMetaData().getKeyValueMetaData().getOrDefault("pandas", "");
        TIMEDELTA
                .matcher(pandas)
                .results()
                .filter(found -> schema.containsField(found.group(1)))
                .forEach(found -> spanUnits.put(
                        schema.getFieldIndex(found.group(1)), Objects.requireNonNull(UNITS.get(found.group(2)))));
    }

    public static boolean is(Input input) {
        return input.magic().matches("(?s)PAR[1E][\\x00-\\x1f].*");
    }

    public static ParquetFile open(Input input) {
        try {
            ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                    .withCodecFactory(new Codecs())
                    .usePageChecksumVerification()
                    .build();
            return new ParquetFile(input, ParquetFileReader.open(new LocalInputFile(input.path()), options));
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    input.name(), "this Parquet file is cut short, damaged, encrypted, or packed as a whole");
        }
    }

    public List<String> titles() {
        return schema.getFields().stream().map(Type::getName).toList();
    }

    public long rowCount() {
        return rowCount;
    }

    /** The next row, of {@link #rowCount} in all. */
    public @Nullable Object[] read() {
        row++;
        try {
            while (leftInGroup == 0 || records == null) {
                PageReadStore pages = Objects.requireNonNull(file.readNextRowGroup(), "rows are missing");
                records = new ColumnIOFactory(file.getFileMetaData().getCreatedBy())
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                leftInGroup = pages.getRowCount();
            }
            leftInGroup--;
            Group record = records.read();
            @Nullable Object[] values = new Object[schema.getFieldCount()];
            Arrays.setAll(values, field -> ParquetValues.field(record, field));
            spanUnits.forEach((field, unit) -> values[field] = values[field] instanceof Long amount
                    ? Scalars.canonical(Duration.of(amount, unit))
                    : values[field]);
            return values;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    input.name(),
                    "row " + row + " cannot be read: "
                            + Objects.requireNonNullElse(e.getMessage(), "the file is damaged"));
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw input.failure(e);
        }
    }
}
