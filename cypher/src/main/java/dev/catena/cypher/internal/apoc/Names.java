package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.internal.value.Errors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Labels, types and keys that come as values. */
final class Names {
    private Names() {}

    /** As a statement must spell it, so that it stays a name whatever it holds. */
    static String quoted(@Nullable Object name) {
        return "`" + of(name).replace("`", "``") + "`";
    }

    static String of(@Nullable Object name) {
        if (!(name instanceof String text)) {
            throw Errors.mismatch("a STRING as a label, type or key", name);
        }
        return text;
    }

    static List<String> all(List<?> names) {
        return names.stream().map(Names::of).toList();
    }
}
