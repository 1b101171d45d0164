package dev.catena.cypher.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A label expression: a condition on a node's labels or on a relationship's type. */
public sealed interface Labels {
    /** No condition. */
    Labels UNCONSTRAINED = new All(List.of());

    record Name(Span span, String name) implements Labels {}

    /** {@code %}: at least one label. */
    record Wildcard() implements Labels {}

    record Not(Labels operand) implements Labels {}

    record All(List<Labels> operands) implements Labels {}

    record Any(List<Labels> operands) implements Labels {}

    default boolean test(Predicate<String> has, boolean hasAny) {
        if (this instanceof Name name) {
            return has.test(name.name);
        } else if (this instanceof Not not) {
            return !not.operand.test(has, hasAny);
        } else if (this instanceof All all) {
            return all.operands.stream().allMatch(operand -> operand.test(has, hasAny));
        } else if (this instanceof Any any) {
            return any.operands.stream().anyMatch(operand -> operand.test(has, hasAny));
        }
        return hasAny;
    }

    /** The conditions that must all hold. */
    default List<Labels> conjuncts() {
        if (this instanceof All all) {
            List<Labels> conjuncts = new ArrayList<>();
            all.operands.forEach(operand -> conjuncts.addAll(operand.conjuncts()));
            return conjuncts;
        }
        return List.of(this);
    }

    /** The names, if this only asks for one of some names; otherwise null. */
    default @Nullable List<String> alternatives() {
        return namesOf(this instanceof Any any ? any.operands : List.of(this));
    }

    /** The names, if this only asks for all of some names; otherwise null. */
    default @Nullable List<String> required() {
        return namesOf(conjuncts());
    }

/** Gives each name that it mentions, and null where that may be any. */
default void forEachName(Consumer<@Nullable String> action) { forEachLeaf(leaf -> action.accept(leaf instanceof Name name ? name.name : null)); }

/** Gives each part that has no operands. */
default void forEachLeaf(Consumer<Labels> action) {
if (this instanceof Not not) { not.operand.forEachLeaf(action); }
else if (this instanceof All all) { all.operands.forEach(operand -> operand.forEachLeaf(action)); }
else if (this instanceof Any any) { any.operands.forEach(operand -> operand.forEachLeaf(action)); }
else { action.accept(this); } }

    private static @Nullable List<String> namesOf(List<Labels> operands) {
        List<String> names = new ArrayList<>();
        for (Labels operand : operands) {
            if (!(operand instanceof Name name)) {
                return null;
            }
            names.add(name.name);
        }
        return names.stream().distinct().toList();
    }
}
