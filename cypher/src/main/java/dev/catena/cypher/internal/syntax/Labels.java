package dev.catena.cypher.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A label expression: a condition on a node's labels or on a relationship's type. */
public sealed interface Labels {
    /** No condition. */
    Labels UNCONSTRAINED = new All(List.of());

    record Name(Span span, String name) implements Labels {}

    /** {@code %}: at least one label. */
    record Wildcard() implements Labels {}

    /** {@code $(value)} or {@code $any(value)}: all or any of the names that a string or a list holds. */
    record Dynamic(Expr value, boolean any) implements Labels {
        /** What it means once the names are known. */
        public Labels with(List<String> names) {
            // No label is empty, so looking for that one finds nothing, and at no cost.
            List<Labels> operands = (any && names.isEmpty()
                            ? Stream.of("")
                            : names.stream().distinct())
                    .<Labels>map(name -> new Name(value.span(), name))
                    .toList();
            return any ? anyOf(operands) : allOf(operands);
        }
    }

    record Not(Labels operand) implements Labels {}

    record All(List<Labels> operands) implements Labels {}

    record Any(List<Labels> operands) implements Labels {}

    static Labels allOf(List<Labels> operands) {
        List<Labels> flat = new All(operands).conjuncts();
        return flat.size() == 1 ? flat.get(0) : new All(flat);
    }

    static Labels anyOf(List<Labels> operands) {
        List<Labels> flat = operands.stream()
                .flatMap(operand -> operand instanceof Any any ? any.operands.stream() : Stream.of(operand))
                .toList();
        return flat.size() == 1 ? flat.get(0) : new Any(flat);
    }

    /** Its dynamic parts, in order. */
    default List<Dynamic> dynamics() {
        List<Dynamic> parts = new ArrayList<>(0);
        forEachLeaf(leaf -> {
            if (leaf instanceof Dynamic dynamic) {
                parts.add(dynamic);
            }
        });
        return parts;
    }

    /** The same with each dynamic part replaced, in order. */
    default Labels resolve(Function<Dynamic, Labels> meaning) {
        if (this instanceof Not not) {
            return new Not(not.operand.resolve(meaning));
        } else if (this instanceof All all) {
            return allOf(all.operands.stream()
                    .map(operand -> operand.resolve(meaning))
                    .toList());
        } else if (this instanceof Any any) {
            return anyOf(any.operands.stream()
                    .map(operand -> operand.resolve(meaning))
                    .toList());
        }
        return this instanceof Dynamic dynamic ? meaning.apply(dynamic) : this;
    }

    /** Whether it only asks for all of some names, whatever its dynamic parts turn out to be. */
    default boolean isPlain() {
        return conjuncts().stream()
                .allMatch(part -> part instanceof Name || (part instanceof Dynamic dynamic && !dynamic.any));
    }

    /** Only for one with no dynamic part. */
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
    default void forEachName(Consumer<@Nullable String> action) {
        forEachLeaf(leaf -> action.accept(leaf instanceof Name name ? name.name : null));
    }

    /** Gives each part that has no operands. */
    default void forEachLeaf(Consumer<Labels> action) {
        if (this instanceof Not not) {
            not.operand.forEachLeaf(action);
        } else if (this instanceof All all) {
            all.operands.forEach(operand -> operand.forEachLeaf(action));
        } else if (this instanceof Any any) {
            any.operands.forEach(operand -> operand.forEachLeaf(action));
        } else {
            action.accept(this);
        }
    }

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
