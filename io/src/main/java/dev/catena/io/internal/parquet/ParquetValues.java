package dev.catena.io.internal.parquet;

import dev.catena.internal.temporal.Durations;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The Java value of each of Parquet's types. */
final class ParquetValues {
    private static final Set<LogicalTypeAnnotation> TEXT = Set.of(
            LogicalTypeAnnotation.stringType(), LogicalTypeAnnotation.enumType(), LogicalTypeAnnotation.jsonType());

    private ParquetValues() {}

    static @Nullable Object field(Group record, int field) {
        int count = record.getFieldRepetitionCount(field);
        if (record.getType().getType(field).isRepetition(Type.Repetition.REPEATED)) {
            return IntStream.range(0, count)
                    .mapToObj(index -> value(record, field, index))
                    .toList();
        }
        return count == 0 ? null : value(record, field, 0);
    }

    private static Object value(Group record, int field, int index) {
        Type type = record.getType().getType(field);
        if (!type.isPrimitive()) {
            return nested(record.getGroup(field, index));
        }
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> Boolean.valueOf(record.getBoolean(field, index));
            case FLOAT -> Float.valueOf(record.getFloat(field, index));
            case DOUBLE -> Double.valueOf(record.getDouble(field, index));
            case INT32 -> whole(record.getInteger(field, index), meaning, Integer.SIZE);
            case INT64 -> whole(record.getLong(field, index), meaning, Long.SIZE);
            case INT96 ->
                julianTime(record.getInt96(field, index).toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(record.getBinary(field, index), meaning);
        };
    }

    /** A list, a map, or a struct, which becomes a map. */
    private static Object nested(Group group) {
        GroupType type = group.getType();
        boolean list = type.getLogicalTypeAnnotation() instanceof ListLogicalTypeAnnotation;
        // Old writers repeat the item itself, and others a group around it.
        if (list
                && (type.getType(0).isPrimitive()
                        || type.getType(0).asGroupType().getFieldCount() > 1)) {
            return Objects.requireNonNull(field(group, 0));
        } else if (list) {
            return IntStream.range(0, group.getFieldRepetitionCount(0))
                    .mapToObj(index -> field(group.getGroup(0, index), 0))
                    .toList();
        }
        Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
        if (type.getLogicalTypeAnnotation() instanceof MapLogicalTypeAnnotation) {
            for (int index = 0; index < group.getFieldRepetitionCount(0); index++) {
                Group entry = group.getGroup(0, index);
                entries.put(field(entry, 0), entry.getType().getFieldCount() > 1 ? field(entry, 1) : null);
            }
        } else {
            for (int field = 0; field < type.getFieldCount(); field++) {
                entries.put(type.getFieldName(field), field(group, field));
            }
        }
        return entries;
    }

    private static Object whole(long value, @Nullable LogicalTypeAnnotation meaning, int storedBits) {
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(value);
        } else if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return BigDecimal.valueOf(value, decimal.getScale());
        } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
            return LocalTime.MIDNIGHT.plus(
                    value, ChronoUnit.valueOf(time.getUnit().name()));
        } else if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            OffsetDateTime moment = Instant.EPOCH
                    .plus(value, ChronoUnit.valueOf(stamp.getUnit().name()))
                    .atOffset(ZoneOffset.UTC);
            return stamp.isAdjustedToUTC() ? moment : moment.toLocalDateTime();
        } else if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
            long unsigned = storedBits == Long.SIZE ? value : Integer.toUnsignedLong((int) value);
            return unsigned < 0 ? new BigInteger(Long.toUnsignedString(unsigned)) : (Object) unsigned;
        }
        return switch (meaning instanceof IntLogicalTypeAnnotation integer ? integer.getBitWidth() : storedBits) {
            case Byte.SIZE -> Byte.valueOf((byte) value);
            case Short.SIZE -> Short.valueOf((short) value);
            case Integer.SIZE -> Integer.valueOf((int) value);
            default -> Long.valueOf(value);
        };
    }

    /** Spark's and Impala's timestamp. */
    private static OffsetDateTime julianTime(ByteBuffer bytes) {
        long nanos = bytes.getLong();
        return LocalDate.EPOCH
                .with(JulianFields.JULIAN_DAY, bytes.getInt())
                .atStartOfDay()
                .plusNanos(nanos)
                .atOffset(ZoneOffset.UTC);
    }

    private static Object bytes(Binary value, @Nullable LogicalTypeAnnotation meaning) {
        ByteBuffer bytes = value.toByteBuffer();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale());
        } else if (meaning instanceof UUIDLogicalTypeAnnotation) {
            return new UUID(bytes.getLong(), bytes.getLong());
        } else if (meaning instanceof Float16LogicalTypeAnnotation) {
            int bits = bytes.order(ByteOrder.LITTLE_ENDIAN).getShort();
            int exponent = bits >> 10 & 0x1F;
            int fraction = bits & 0x3FF;
            double size = exponent == 0x1F
                    ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                    : Math.scalb((double) (exponent == 0 ? 2 * fraction : fraction + 0x400), exponent - 25);
            return bits < 0 ? -size : size;
        } else if (meaning instanceof IntervalLogicalTypeAnnotation) {
            IntBuffer parts = bytes.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
            long millis = Integer.toUnsignedLong(parts.get(2));
            return Durations.of(parts.get(0), parts.get(1), 0, TimeUnit.MILLISECONDS.toNanos(millis));
        }
        return meaning != null && TEXT.contains(meaning) ? value.toStringUsingUTF8() : value.getBytes();
    }
}
