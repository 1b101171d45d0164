package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.value.ValueType;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an expression's value may be, besides null. Only a value that cannot fit is an error before the run.
 *
 * @param member a list's members, or null if nothing is known of them
 */
record Type(Set<ValueType> possible, @Nullable Type member) {
    static final Type ANY = new Type(EnumSet.allOf(ValueType.class), null);
    static final Type BOOLEAN = of(ValueType.BOOLEAN);
    static final Type INTEGER = of(ValueType.INTEGER);
    static final Type NUMBER = of(ValueType.INTEGER, ValueType.FLOAT);
    static final Type STRING = of(ValueType.STRING);
    static final Type LIST = of(ValueType.LIST);
    static final Type MAP = of(ValueType.MAP);
    static final Type NODE = of(ValueType.NODE);
    static final Type RELATIONSHIP = of(ValueType.RELATIONSHIP);
    static final Type PATH = of(ValueType.PATH);
    static final Type ENTITY = NODE.or(RELATIONSHIP);
    static final Type MAP_LIKE = ENTITY.or(MAP);

    static Type of(ValueType first, ValueType... others) {
        return new Type(EnumSet.of(first, others), null);
    }

    static Type of(Set<ValueType> possible) {
        return possible.isEmpty() ? ANY : new Type(possible, null);
    }

    /** The type that a procedure's signature names. */
    static Type named(String name) {
        if (name.startsWith("LIST")) {
            return LIST;
        } else if (name.equals("NUMBER")) {
            return NUMBER;
        }
        for (ValueType type : ValueType.values()) {
            if (type.name().equals(name)) {
                return of(type);
            }
        }
        return ANY;
    }

    /** A list of this. What is known of lists inside it is dropped, so that no type grows with a query's length. */
    Type list() {
        return new Type(LIST.possible, new Type(possible, null));
    }

    Type members() {
        return member == null ? ANY : member;
    }

    Type or(Type other) {
        if (equals(other)) {
            return this;
        }
        Set<ValueType> union = EnumSet.copyOf(possible);
        union.addAll(other.possible);
        return new Type(union, null);
    }

    boolean mayBe(Type other) {
        return !Collections.disjoint(possible, other.possible);
    }

    boolean isOnly(Type other) {
        return other.possible.containsAll(possible);
    }

    @Override
    public String toString() {
        return possible.stream()
                .filter(type -> type != ValueType.NULL)
                .sorted()
                .map(ValueType::toString)
                .collect(Collectors.joining(" or "));
    }
}
