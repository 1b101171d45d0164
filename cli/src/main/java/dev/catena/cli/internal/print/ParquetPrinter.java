package dev.catena.cli.internal.print;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.ValueText;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.parquet.ParquetTable;
import dev.catena.io.internal.parquet.ParquetValue;
import dev.catena.io.internal.text.CellType;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.jspecify.annotations.Nullable;

/** One answer as a Parquet file. A column's type is known only after its last value, so the rows wait in a temporary file. */
final class ParquetPrinter implements OutputFormat.Printer {
    private static final int ROWS_PER_RESET = 256;

    /** What a column has held. */
    private static final class Column {
        private final int place;
        private final Set<CellType> types = EnumSet.noneOf(CellType.class);
        private boolean scalars;
        private boolean lists;
        private boolean beyondDoubles;

        Column(int place) {
            this.place = place;
        }

        /** Text, unless one type holds every value. */
        ParquetTable.Field field(String name) {
            boolean numbers = types.size() > 1 && types.stream().allMatch(CellType::isNumber);
            boolean whole = !types.contains(CellType.FLOAT) && !types.contains(CellType.DOUBLE);
            CellType type = scalars && lists
                    ? CellType.STRING
                    : types.size() == 1
                            ? types.iterator().next()
                            : numbers && whole
                                    ? CellType.LONG
                                    : numbers && !beyondDoubles ? CellType.DOUBLE : CellType.STRING;
            return new ParquetTable.Field(name, type, lists && !scalars);
        }
    }

    private final OutputStream out;
    private boolean printed;

    ParquetPrinter(OutputStream out) {
        this.out = out;
    }

    @Override
    public void print(Rows answer) throws IOException {
        if (answer.columns().isEmpty()) {
            answer.rows().forEachRemaining(row -> {});
            return;
        } else if (printed) {
            throw new CommandException(Exit.USAGE, "A Parquet file holds one answer, and this is the second");
        }
        printed = true;
        Path spool = Files.createTempFile("catena-query", null);
        try {
            Map<String, Column> columns = new LinkedHashMap<>();
            long rows = spool(answer, columns, spool);
            write(columns, rows, spool);
        } finally {
            Files.deleteIfExists(spool);
        }
    }

    /** Gremlin's maps get a column for each key. */
    private static long spool(Rows answer, Map<String, Column> columns, Path file) throws IOException {
        long count = 0;
        try (ObjectOutputStream spool = new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            while (answer.rows().hasNext()) {
                List<@Nullable Object> row = answer.rows().next();
                Map<String, @Nullable Object> named = new LinkedHashMap<>();
                if (answer.bare() && Grid.isRecord(row.get(0)) && row.get(0) instanceof Map<?, ?> map) {
                    map.forEach((key, value) ->
                            named.put(named.containsKey(key.toString()) ? key + "_" : key.toString(), value));
                } else {
                    IntStream.range(0, row.size())
                            .forEach(place -> named.put(answer.columns().get(place), row.get(place)));
                }
                named.keySet().forEach(name -> columns.computeIfAbsent(name, first -> new Column(columns.size())));
                @Nullable Object[] values = new Object[columns.size()];
                answer.memory().close();
                for (Map.Entry<String, @Nullable Object> cell : named.entrySet()) {
                    Column column = Objects.requireNonNull(columns.get(cell.getKey()));
                    values[column.place] = cell(cell.getValue(), column, answer);
                }
                spool.writeObject(values);
                if (++count % ROWS_PER_RESET == 0) {
                    spool.reset();
                }
            }
        }
        if (count == 0) {
            answer.columns().forEach(name -> columns.put(name, new Column(columns.size())));
        }
        return count;
    }

    private static @Nullable Object cell(@Nullable Object given, Column column, Rows answer) throws IOException {
        Object value = ValueText.plain(given);
        if (value instanceof Iterable || value instanceof Map) {
            answer.reserveFor(value);
        }
        if (value instanceof Collection<?> items) {
            column.lists = true;
            List<@Nullable Object> held = new ArrayList<>();
            for (Object item : items) {
                held.add(scalar(ValueText.plain(item), column));
            }
            return held;
        }
        column.scalars |= value != null;
        return scalar(value, column);
    }

    private static @Nullable Object scalar(@Nullable Object value, Column column) throws IOException {
        if (value == null) {
            return null;
        }
        ParquetValue own = ParquetValue.of(value);
        column.types.add(own == null ? CellType.STRING : own.type());
        column.beyondDoubles |= value instanceof Long whole && (whole > 1L << 53 || whole < -(1L << 53));
        return own == null ? text(value) : own.value();
    }

    /** A value with members is JSON. */
    private static String text(Object value) throws IOException {
        if (!(value instanceof Iterable
                || value instanceof Map
                || value instanceof Element
                || value instanceof Property)) {
            return value.toString();
        }
        StringWriter json = new StringWriter();
        JsonPrinter.printAlone(value, json);
        return json.toString().stripTrailing();
    }

    private void write(Map<String, Column> columns, long rows, Path file) throws IOException {
        List<ParquetTable.Field> fields = columns.entrySet().stream()
                .map(column -> column.getValue().field(column.getKey()))
                .toList();
        ParquetTable table = new ParquetTable(fields, out);
        try (ObjectInputStream spool = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            for (long row = 0; row < rows; row++) {
                Progress.stopIfInterrupted();
                Object[] values = (Object[]) spool.readObject();
                for (int place = 0; place < values.length; place++) {
                    if (values[place] instanceof List<?> && !fields.get(place).list()) {
                        values[place] = text(values[place]);
                    }
                }
                table.write(values);
            }
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
        table.finish();
    }
}
