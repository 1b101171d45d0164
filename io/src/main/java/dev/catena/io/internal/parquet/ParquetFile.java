package dev.catena.io.internal.parquet;

import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.InputException;
import dev.catena.storage.internal.Scalars;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.jspecify.annotations.Nullable;

/** Reads rows in order, with one row group in memory. Every failure is an {@link InputException}. */
public final class ParquetFile implements AutoCloseable {
    /** Parquet has no type for a span of time, so pandas stores a number, and its unit in the footer. */
    private static final Pattern TIMEDELTA = Pattern.compile(
            "\"field_name\": \"([^\"]*+)\", \"pandas_type\": \"[^\"]*+\", \"numpy_type\": \"timedelta64\\[([mun]?s)]");

    /** An index whose values are evenly spaced is no column: pandas stores only its name and range, in the footer. */
    private static final Pattern RANGE_INDEX = Pattern.compile(
            "\"kind\": \"range\", \"name\": (\"(?:[^\"\\\\]++|\\\\.)*+\"), \"start\": (-?\\d{1,18}), \"stop\": (-?\\d{1,18}), \"step\": (-?[1-9]\\d{0,17})");

    private record RangeIndex(String name, long start, long step) {}

    private static final Map<String, ChronoUnit> UNITS =
            Map.of("s", ChronoUnit.SECONDS, "ms", ChronoUnit.MILLIS, "us", ChronoUnit.MICROS, "ns", ChronoUnit.NANOS);

    private final Map<Integer, ChronoUnit> spanUnits = new HashMap<>();
    private final Input input;
    private final ParquetFileReader file;
    private final MessageType schema;
    private final long rowCount;
    private final @Nullable RangeIndex index;
    private @Nullable RecordReader<Group> records;
    private long leftInGroup;
    private long row;

    private ParquetFile(Input input, ParquetFileReader file) throws IOException {
        this.input = input;
        this.file = file;
        this.schema = file.getFileMetaData().getSchema();
        this.rowCount = file.getRecordCount();
        String pandas = file.getFileMetaData().getKeyValueMetaData().getOrDefault("pandas", "");
        this.index = rangeIndex(pandas, schema, rowCount);
        TIMEDELTA
                .matcher(pandas)
                .results()
                .filter(found -> schema.containsField(found.group(1)))
                .forEach(found -> spanUnits.put(
                        schema.getFieldIndex(found.group(1)), Objects.requireNonNull(UNITS.get(found.group(2)))));
    }

    /** Null too if the footer has outlived some rows, as in a part of a data set. */
    private static @Nullable RangeIndex rangeIndex(String pandas, MessageType schema, long rowCount)
            throws IOException {
        Matcher range = RANGE_INDEX.matcher(pandas);
        if (!range.find()) {
            return null;
        }
        try (JsonParser name = new JsonFactory().createParser(range.group(1))) {
            RangeIndex found = new RangeIndex(
                    name.nextTextValue(), Long.parseLong(range.group(2)), Long.parseLong(range.group(4)));
            long length = -Math.floorDiv(found.start() - Long.parseLong(range.group(3)), found.step());
            return length == rowCount && !schema.containsField(found.name()) ? found : null;
        }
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
        return Stream.concat(
                        schema.getFields().stream().map(Type::getName),
                        Stream.ofNullable(index).map(RangeIndex::name))
                .toList();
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
            @Nullable Object[] values = new Object[schema.getFieldCount() + (index == null ? 0 : 1)];
            for (int field = 0; field < schema.getFieldCount(); field++) {
                values[field] = ParquetValues.field(record, field);
            }
            if (index != null) {
                values[values.length - 1] = index.start() + (row - 1) * index.step();
            }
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
