package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.ValueType;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sets of types that signatures are written with. */
final class Types {
    static final Set<ValueType> ANY = Set.of();
    static final Set<ValueType> BOOLEAN = of(ValueType.BOOLEAN);
    static final Set<ValueType> INTEGER = of(ValueType.INTEGER);
    static final Set<ValueType> FLOAT = of(ValueType.FLOAT);
    static final Set<ValueType> NUMBER = union(INTEGER, FLOAT);
    static final Set<ValueType> STRING = of(ValueType.STRING);
    static final Set<ValueType> LIST = of(ValueType.LIST);
    static final Set<ValueType> MAP = of(ValueType.MAP);
    static final Set<ValueType> NODE = of(ValueType.NODE);
    static final Set<ValueType> RELATIONSHIP = of(ValueType.RELATIONSHIP);
    static final Set<ValueType> PATH = of(ValueType.PATH);
    static final Set<ValueType> DURATION = of(ValueType.DURATION);
    static final Set<ValueType> POINT = of(ValueType.POINT);
    static final Set<ValueType> ENTITY = union(NODE, RELATIONSHIP);
    static final Set<ValueType> SEQUENCE = union(STRING, LIST);
    static final Set<ValueType> INSTANT =
            Collections.unmodifiableSet(EnumSet.range(ValueType.ZONED_DATETIME, ValueType.LOCAL_TIME));

    private Types() {}

    static Set<ValueType> of(ValueType type) {
        return Collections.unmodifiableSet(EnumSet.of(type));
    }

    @SafeVarargs
    static Set<ValueType> union(Set<ValueType>... sets) {
        Set<ValueType> union = EnumSet.noneOf(ValueType.class);
        for (Set<ValueType> set : sets) {
            union.addAll(set);
        }
        return Collections.unmodifiableSet(union);
    }

    /** Refuses an argument whose type the checker could not know. */
    static void require(String function, Set<ValueType> expected, @Nullable Object argument) {
        if (!expected.isEmpty() && !expected.contains(ValueType.of(argument))) {
            String names = expected.stream().map(ValueType::toString).collect(Collectors.joining(" or "));
            throw Errors.type(
                    "InvalidArgumentValue",
                    "Type mismatch: " + function + "() expected " + names + " but found " + ValueType.of(argument));
        }
    }
}
