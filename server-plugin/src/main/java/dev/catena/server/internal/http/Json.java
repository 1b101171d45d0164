package dev.catena.server.internal.http;

import dev.catena.server.internal.config.HeapLimits;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.value.JsonValues;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.AsciiString;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.core.JsonLocation;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.core.exc.StreamConstraintsException;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationFeature;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** The members of a request's JSON object, and the writing of plain JSON. */
public record Json(Map<String, Object> members) {
    private static final int DECODED_BYTES_PER_ITEM = 48;
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .enable(DeserializationFeature.USE_LONG_FOR_INTS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    public static Json read(ByteBuf body) {
        byte[] bytes = ByteBufUtil.getBytes(body);
        if (DECODED_BYTES_PER_ITEM * HeapLimits.countItems(new AsciiString(bytes, false)) > HeapLimits.decodedBytes()) {
            throw new Problem(
                    ProblemKind.LIMIT, "The body holds more values than fit the server's heap. Send it in parts");
        }
        Object value;
        try {
            value = body.isReadable() ? MAPPER.readValue(bytes, Object.class) : null;
        } catch (StreamConstraintsException e) {
            throw new Problem(ProblemKind.LIMIT, "The body is nested too deeply, or holds too long a value");
        } catch (IOException e) {
            throw new Problem(ProblemKind.MALFORMED, "The body is not JSON" + reason(e));
        }
        if (!(value instanceof Map<?, ?> map)) {
            throw new Problem(ProblemKind.MALFORMED, "The body must be a JSON object");
        }
        return new Json(named(map));
    }

    public static byte[] bytes(@Nullable Object value) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (JsonGenerator json = generator(out)) {
            new JsonValues(json, false).write(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** For maps and lists that are not results, in which no key is special. */
    public static byte[] plainBytes(Object document) throws IOException {
        return MAPPER.writeValueAsBytes(document);
    }

    public <T> @Nullable T optional(String name, Class<T> type, String expected) {
        Object value = members.get(name);
        if (value != null && !type.isInstance(value)) {
            throw new Problem(ProblemKind.BAD_REQUEST, "\"" + name + "\" must be " + expected);
        }
        return type.cast(value);
    }

    public String text(String name, String fallback) {
        String text = optional(name, String.class, "a string");
        return text == null ? fallback : text;
    }

    public Map<String, Object> object(String name) {
        Map<?, ?> map = optional(name, Map.class, "an object");
        return map == null ? Map.of() : named(map);
    }

    static JsonGenerator generator(OutputStream out) throws IOException {
        return MAPPER.createGenerator(out).setRootValueSeparator(null);
    }

    private static Map<String, Object> named(Map<?, ?> map) {
        Map<String, Object> named = new LinkedHashMap<>();
        map.forEach((key, value) -> named.put(String.valueOf(key), value));
        return named;
    }

    private static String reason(IOException failure) {
        if (failure instanceof JsonProcessingException e && e.getLocation() != null) {
            JsonLocation at = e.getLocation();
            return " at line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + e.getOriginalMessage();
        }
        return ": " + failure.getMessage();
    }
}
