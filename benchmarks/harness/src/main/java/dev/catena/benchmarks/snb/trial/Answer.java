package dev.catena.benchmarks.snb.trial;

import dev.catena.benchmarks.snb.query.Dialect;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A query's rows, in a form that is the same for every engine and language.
 *
 * @param opening the first rows, to show where digests differ
 */
public record Answer(int rows, String digest, String opening) {
    private static final int OPENING_CHARS = 300;
    private static final MathContext PRECISION = new MathContext(9);

    /** Engines sum in different orders. This moves a mean such as 1/128 off the point where its rounding turns. */
    private static final double NUDGE = 1 + Math.PI * 1e-12;

    static Answer of(Workspace.Task task, List<?> rows) {
        List<String> lines = new ArrayList<>();
        for (Object row : rows) {
            Object value = task.dialect() != Dialect.GREMLIN && row instanceof Map<?, ?> columns && columns.size() == 1
                    ? columns.values().iterator().next()
                    : row;
            lines.add(text(value, task.query().orderedLists()));
        }
        if (!task.query().orderedRows()) {
            Collections.sort(lines);
        }
        String all = String.join(" ", lines);
        return new Answer(
                rows.size(),
                UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8)).toString(),
                all.substring(0, Math.min(all.length(), OPENING_CHARS)));
    }

    private static String text(@Nullable Object value, boolean orderedLists) {
        if (value == null || value instanceof Boolean) {
            return String.valueOf(value);
        } else if (value instanceof String string) {
            return '"' + string + '"';
        } else if (value instanceof Number number) {
            return text(number);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return text(entry.getKey(), orderedLists) + ":" + text(entry.getValue(), orderedLists);
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> text(entry, orderedLists))
                    .sorted()
                    .collect(Collectors.joining(",", "{", "}"));
        } else if (value instanceof Iterable<?> items) {
            List<String> texts = new ArrayList<>();
            items.forEach(item -> texts.add(text(item, orderedLists)));
            if (!orderedLists) {
                Collections.sort(texts);
            }
            return "[" + String.join(",", texts) + "]";
        }
        throw new IllegalArgumentException(
                "Engines cannot be compared on a " + value.getClass().getName());
    }

    private static String text(Number number) {
        double value = number.doubleValue();
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = value == Math.rint(value)
                ? new BigDecimal(number.toString())
                : new BigDecimal(value * NUDGE).round(PRECISION);
        return exact.stripTrailingZeros().toPlainString();
    }
}
