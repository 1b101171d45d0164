package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The narrowest type of some values, as {@code valueType} spells it. */
final class TypeDescription {
    private static final List<ValueType> SPELLING_ORDER = Stream.of(
                    "BOOLEAN",
                    "STRING",
                    "INTEGER",
                    "FLOAT",
                    "DATE",
                    "LOCAL_TIME",
                    "ZONED_TIME",
                    "LOCAL_DATETIME",
                    "ZONED_DATETIME",
                    "DURATION",
                    "POINT",
                    "NODE",
                    "RELATIONSHIP",
                    "MAP",
                    "LIST",
                    "PATH",
                    "OTHER")
            .map(ValueType::valueOf)
            .toList();

    private final Set<ValueType> types = EnumSet.noneOf(ValueType.class);

    /** The members' type for each kind of list among the values. None covers another. */
    private final List<TypeDescription> lists = new ArrayList<>();

    private TypeDescription(List<?> values, int depth) {
        for (Object value : values) {
            types.add(ValueType.of(value));
            if (value instanceof List<?> list) {
                TypeDescription members = new TypeDescription(list, Limits.deeper(depth));
                if (lists.stream().noneMatch(known -> known.covers(members))) {
                    lists.removeIf(members::covers);
                    lists.add(members);
                }
            }
        }
    }

    static String of(@Nullable Object value) {
        return new TypeDescription(Collections.singletonList(value), 0).toString();
    }

    private boolean covers(TypeDescription other) {
        return types.containsAll(other.types)
                && other.lists.stream().allMatch(theirs -> lists.stream().anyMatch(ours -> ours.covers(theirs)));
    }

    private int rank() {
        return types.stream()
                .mapToInt(SPELLING_ORDER::indexOf)
                .filter(rank -> rank >= 0)
                .min()
                .orElse(-1);
    }

    @Override
    public String toString() {
        boolean nullable = types.contains(ValueType.NULL);
        String suffix = nullable ? "" : " NOT NULL";
        StringJoiner text = new StringJoiner(" | ").setEmptyValue(nullable ? "NULL" : "NOTHING");
        for (ValueType type : SPELLING_ORDER) {
            if (type == ValueType.LIST) {
                lists.stream()
                        .sorted(Comparator.comparingInt(TypeDescription::rank))
                        .forEach(members -> text.add("LIST<" + members + ">" + suffix));
            } else if (types.contains(type)) {
                text.add((type == ValueType.OTHER ? "ANY" : type) + suffix);
            }
        }
        return text.toString();
    }
}
