package dev.catena.storage.internal.kind;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Scalars;
import dev.catena.storage.internal.graph.Elements;
import dev.catena.storage.internal.record.Payloads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The values that one index is made of: as stored, or as a transaction sees them. */
public final class IndexedElements {
    public final IndexDefinition index;
    private final Elements elements;

    public IndexedElements(Elements elements, IndexDefinition index) {
        this.elements = elements;
        this.index = index;
    }

    /** Whether the element exists, and has one of the index's labels. */
    public boolean covers(long ref) {
        return elements.exists(index.kind(), ref)
                && (elements.hasOwner(index.kind(), ref, index.owner())
                        || index.ranking().furtherOwners().stream()
                                .anyMatch(owner -> elements.hasOwner(index.kind(), ref, owner)));
    }

    /** The entries that an element calls for, in order. */
    public Set<byte[]> entries(long ref) {
        Set<byte[]> entries = new TreeSet<>(Arrays::compareUnsigned);
        if (covers(ref)) {
            entries.addAll(IndexKinds.of(index.type()).entries(this, ref));
        }
        return entries;
    }

    /** The texts under one of the index's keys, by its position: each value that is one, and those in lists. */
    public List<String> texts(long ref, int position) {
        List<String> texts = new ArrayList<>(1);
        for (Object value : Payloads.opaqueValues(
                index.kind(), elements.payload(index.kind(), ref, index.keys().get(position)))) {
            Collection<?> members = value instanceof Collection<?> all
                    ? all
                    : value instanceof Object[] array ? Arrays.asList(array) : Collections.singleton(value);
            for (Object member : members) {
                if (member != null && Scalars.canonical(member) instanceof String text) {
                    texts.add(text);
                }
            }
        }
        return texts;
    }

    public float @Nullable [] vector(long ref) {
        return Payloads.vector(
                index.kind(), elements.payload(index.kind(), ref, index.keys().get(0)));
    }
}
