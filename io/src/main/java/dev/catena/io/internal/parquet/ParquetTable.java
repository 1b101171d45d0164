package dev.catena.io.internal.parquet;

import dev.catena.io.internal.text.CellType;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes a Parquet file to a stream, which it leaves open. */
public final class ParquetTable {
    /** @param type one that {@link ParquetValue} gives */
    public record Field(String name, CellType type, boolean list) {}

    private static final long ROW_GROUP_BYTES = 16 << 20;

    private final ParquetWriter<@Nullable Object[]> writer;

    public ParquetTable(List<Field> fields, OutputStream out) throws IOException {
        writer = new Builder(new Destination(out), new Rows(fields))
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new Codecs())
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    /** @param values one for each field: null, a value of its type, or a list of those */
    public void write(@Nullable Object[] values) throws IOException {
        writer.write(values);
    }

    /** Writes the footer, without which the file cannot be read. */
    public void finish() throws IOException {
        writer.close();
    }

    private static Type typeOf(Field field) {
        LogicalTypeAnnotation.TimeUnit micros = LogicalTypeAnnotation.TimeUnit.MICROS;
        Type item = (switch (field.type()) {
                    case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
                    case BYTE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.intType(Byte.SIZE));
                    case SHORT -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.intType(Short.SIZE));
                    case INT -> Types.optional(PrimitiveTypeName.INT32);
                    case LONG -> Types.optional(PrimitiveTypeName.INT64);
                    case FLOAT -> Types.optional(PrimitiveTypeName.FLOAT);
                    case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
                    case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
                    case DATETIME, LOCALDATETIME ->
                        Types.optional(PrimitiveTypeName.INT64)
                                .as(LogicalTypeAnnotation.timestampType(field.type() == CellType.DATETIME, micros));
                    case LOCALTIME ->
                        Types.optional(PrimitiveTypeName.INT64).as(LogicalTypeAnnotation.timeType(false, micros));
                    default -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
                })
                .named(field.list() ? "element" : field.name());
        return field.list() ? Types.optionalList().element(item).named(field.name()) : item;
    }

    private static final class Rows extends WriteSupport<@Nullable Object[]> {
        private final List<Field> fields;
        private @Nullable RecordConsumer consumer;

        Rows(List<Field> fields) {
            this.fields = fields;
        }

        @Override
        public WriteContext init(ParquetConfiguration unused) {
            return context();
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract.
        public WriteContext init(Configuration unused) {
            return context();
        }

        private WriteContext context() {
            return new WriteContext(
                    new MessageType(
                            "schema", fields.stream().map(ParquetTable::typeOf).toList()),
                    Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer given) {
            consumer = given;
        }

        @Override
        public void write(@Nullable Object[] values) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            for (int place = 0; place < values.length; place++) {
                field(out, fields.get(place).name(), place, fields.get(place).type(), values[place]);
            }
            out.endMessage();
        }

        private static void field(RecordConsumer out, String name, int place, CellType type, @Nullable Object value) {
            if (value == null) {
                return;
            }
            out.startField(name, place);
            if (value instanceof List<?> items) {
                list(out, type, items);
            } else {
                scalar(out, type, value);
            }
            out.endField(name, place);
        }

        private static void list(RecordConsumer out, CellType type, List<?> items) {
            out.startGroup();
            if (!items.isEmpty()) {
                out.startField("list", 0);
                for (Object item : items) {
                    out.startGroup();
                    field(out, "element", 0, type, item);
                    out.endGroup();
                }
                out.endField("list", 0);
            }
            out.endGroup();
        }

        private static void scalar(RecordConsumer out, CellType type, Object value) {
            switch (type) {
                case BOOLEAN -> out.addBoolean((Boolean) value);
                case BYTE, SHORT, INT -> out.addInteger(((Number) value).intValue());
                case LONG -> out.addLong(((Number) value).longValue());
                case FLOAT -> out.addFloat((Float) value);
                case DOUBLE -> out.addDouble(((Number) value).doubleValue());
                case DATE -> out.addInteger((int) ((LocalDate) value).toEpochDay());
                case DATETIME -> out.addLong(micros(((OffsetDateTime) value).toInstant()));
                case LOCALDATETIME -> out.addLong(micros(((LocalDateTime) value).toInstant(ZoneOffset.UTC)));
                case LOCALTIME -> out.addLong(((LocalTime) value).getLong(ChronoField.MICRO_OF_DAY));
                default -> out.addBinary(Binary.fromString(value.toString()));
            }
        }

        private static long micros(Instant moment) {
            return TimeUnit.SECONDS.toMicros(moment.getEpochSecond()) + moment.getLong(ChronoField.MICRO_OF_SECOND);
        }
    }

    private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
        private final Rows rows;

        Builder(OutputFile file, Rows rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected Rows getWriteSupport(ParquetConfiguration unused) {
            return rows;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract.
        protected Rows getWriteSupport(Configuration unused) {
            return rows;
        }
    }

    private static final class Destination extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        Destination(OutputStream out) {
            this.out = new BufferedOutputStream(out, 1 << 16);
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }

        @Override
        public void close() throws IOException {
            out.flush();
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public PositionOutputStream create(long blockSizeHint) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
