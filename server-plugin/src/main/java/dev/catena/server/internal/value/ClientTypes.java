package dev.catena.server.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Set;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalExplanation;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** Which classes a driver can read. One that meets a type it does not know loses the whole answer. */
public enum ClientTypes {
    /** The Java driver, which reads every type of both formats. */
    ALL,
    /** The drivers of other languages, from 3.8. */
    COMMON,
    /** The drivers of other languages, before they knew OffsetDateTime, and clients that do not say what they are. */
    OLDEST;

    private static final Set<Class<?>> EVERYWHERE = Set.of(
            String.class,
            Boolean.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            UUID.class,
            Date.class,
            Timestamp.class);

    private static final Set<Class<?>> JAVA_ONLY = Set.of(
            BigDecimal.class,
            Character.class,
            Duration.class,
            Instant.class,
            LocalDate.class,
            LocalDateTime.class,
            LocalTime.class,
            MonthDay.class,
            OffsetTime.class,
            Period.class,
            Year.class,
            YearMonth.class,
            ZoneOffset.class);

    /** @param userAgent the header that drivers send when they connect */
    public static ClientTypes of(@Nullable String userAgent) {
        if (userAgent == null || !userAgent.contains("Gremlin-")) {
            return OLDEST;
        } else if (userAgent.contains("Gremlin-Java.")) {
            return ALL;
        }
        return userAgent.matches(".*Gremlin-\\S+?\\.3\\.[0-7]\\..*") ? OLDEST : COMMON;
    }

    /** Whether a value that holds no others can be sent as it is. */
    boolean reads(Object value) {
        if (EVERYWHERE.contains(value.getClass()) || value instanceof ByteBuffer) {
            return true;
        } else if (value instanceof OffsetDateTime) {
            return this != OLDEST;
        } else if (value instanceof ZonedDateTime zoned) {
            // GraphBinary has no room for a zone's name.
            return this == ALL && zoned.getZone() instanceof ZoneOffset;
        } else if (value instanceof Enum<?> token) {
            return token.getDeclaringClass().getName().startsWith("org.apache.tinkerpop.");
        }
        return this == ALL
                && (JAVA_ONLY.contains(value.getClass())
                        || value instanceof InetAddress
                        || value instanceof Metrics
                        || value instanceof TraversalMetrics
                        || value instanceof TraversalExplanation
                        || value instanceof Graph);
    }
}
