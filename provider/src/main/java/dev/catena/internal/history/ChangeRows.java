package dev.catena.internal.history;

import dev.catena.storage.internal.ElementChange;
import dev.catena.storage.internal.Kind;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of the change feed as users get them, in either language and over HTTP. */
public final class ChangeRows {
    static final List<String> COLUMNS =
            List.of("cursor", "commit", "time", "user", "operation", "element", "id", "before", "after");

    private ChangeRows() {}

    public static Map<String, @Nullable Object> of(ElementChange change) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("cursor", change.cursor().toString());
        row.put("commit", change.cursor().commit());
        row.put("time", change.time().atOffset(ZoneOffset.UTC));
        row.put("user", change.user());
        row.put("operation", change.before() == null ? "add" : change.after() == null ? "remove" : "change");
        row.put("element", change.kind().noun());
        row.put("id", change.id());
        row.put("before", of(change.kind(), change.before()));
        row.put("after", of(change.kind(), change.after()));
        return row;
    }

    private static @Nullable Map<String, @Nullable Object> of(Kind kind, ElementChange.@Nullable State state) {
        if (state == null) {
            return null;
        }
        Map<String, @Nullable Object> element = new LinkedHashMap<>();
        if (kind == Kind.VERTEX) {
            element.put("labels", state.labels());
        } else {
            element.put("type", state.labels().get(0));
            element.put("start", state.source());
            element.put("end", state.target());
        }
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        Map<String, Object> inFull = new LinkedHashMap<>();
        state.properties().forEach((key, values) -> {
            properties.put(
                    key,
                    values.size() == 1
                            ? values.get(0).value()
                            : values.stream().map(ElementChange.Value::value).toList());
            if (values.size() > 1 || !values.get(0).meta().isEmpty()) {
                inFull.put(key, values.stream().map(ChangeRows::of).toList());
            }
        });
        element.put("properties", properties);
        if (!inFull.isEmpty()) {
            element.put("values", inFull);
        }
        return element;
    }

    private static Map<String, @Nullable Object> of(ElementChange.Value value) {
        Map<String, @Nullable Object> described = new LinkedHashMap<>();
        described.put("value", value.value());
        described.put("properties", value.meta());
        return described;
    }
}
