package dev.catena.storage.internal.apply;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.PropertyType;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.graph.Elements;
import dev.catena.storage.internal.graph.MemberCursor;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Holds elements against the existence and the types that one constraint asks for. */
public record RuleCheck(IndexDefinition constraint) {
    /** False also for an element that is gone, or that the constraint is not about. */
    public boolean isBrokenBy(Elements graph, long ref) {
        Kind kind = constraint.kind();
        return constraint.rule().asksAnything()
                && graph.exists(kind, ref)
                && graph.hasOwner(kind, ref, constraint.owner())
                && brokenKey(key -> graph.payload(kind, ref, key)) != NameTable.UNKNOWN;
    }

    public @Nullable RuleViolation of(StoredGraph graph, long ref) {
        if (!isBrokenBy(graph, ref)) {
            return null;
        }
        Kind kind = constraint.kind();
        String element = kind.noun() + " " + Values.show(graph.id(kind, ref));
        return new RuleViolation(
                String.valueOf(fault(graph.names, element, key -> graph.payload(kind, ref, key))), constraint, ref);
    }

    @Nullable
    RuleViolation inWholeGraph(StoredGraph graph) {
        RuleViolation found = null;
        MemberCursor members = new MemberCursor(graph.pages, constraint.kind(), constraint.owner(), 0);
        while (found == null && constraint.rule().asksAnything() && members.next()) {
            found = of(graph, members.ref());
        }
        return found;
    }

    /** What is wrong with an element that the constraint is about, given each key's payload; or null. */
    public @Nullable String fault(Names names, String element, IntFunction<@Nullable ByteReader> payloads) {
        int key = brokenKey(payloads);
        if (key == NameTable.UNKNOWN) {
            return null;
        }
        NameTable owners = names.owners(constraint.kind());
        Object value = valueOf(payloads.apply(key));
        return "The constraint " + constraint.name() + " is not met: " + element
                + (constraint.owner() == GraphView.ANY ? "" : " with the label " + owners.name(constraint.owner()))
                + " must have the property " + names.keys().name(key)
                + (value == null ? "" : " as " + constraint.rule().typeText() + ", and has " + Values.show(value));
    }

    private int brokenKey(IntFunction<@Nullable ByteReader> payloads) {
        for (int key : constraint.keys()) {
            if (!allows(valueOf(payloads.apply(key)))) {
                return key;
            }
        }
        return NameTable.UNKNOWN;
    }

    private @Nullable Object valueOf(@Nullable ByteReader payload) {
        List<@Nullable Object> values = Payloads.opaqueValues(constraint.kind(), payload);
        return values.stream().allMatch(Objects::isNull) ? null : values.size() == 1 ? values.get(0) : values;
    }

    private boolean allows(@Nullable Object value) {
        PropertyRule rule = constraint.rule();
        if (value == null || !rule.isTyped()) {
            return value != null || !rule.required();
        }
        PropertyType type = PropertyType.of(value);
        if (type != null) {
            return rule.scalars().contains(type);
        }
        boolean array = value.getClass().isArray() && !(value instanceof byte[]);
        return (array ? Values.elements(value) : value) instanceof Collection<?> members
                && rule.lists().stream()
                        .anyMatch(wanted -> members.stream().allMatch(member -> PropertyType.of(member) == wanted));
    }
}
