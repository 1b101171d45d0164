package dev.catena.storage.internal.catalog;

import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The indexes and graph variables of one snapshot. Immutable.
 *
 * <pre>
 * varint count; for each index: varint id, definition, varint root page, state byte (plus 8 unless outdated)
 * varint count; for each variable: name, sized value
 * </pre>
 *
 * @param usable the definitions of the ready indexes that have entries and are not outdated
 */
public record Schema(List<StoredIndex> indexes, List<IndexDefinition> usable, Map<String, byte[]> variables) {
    public static final Schema EMPTY = new Schema(List.of(), List.of(), Map.of());

    /** The variable in which a replica keeps its place. Users neither see it nor can set it. */
    public static final String REPLICA_STATE = "\0replica";

    private static final int UP_TO_DATE = 8;

    /** The definitions of the ready indexes. */
    public List<IndexDefinition> declared() {
        return indexes.stream()
                .filter(StoredIndex::ready)
                .map(StoredIndex::definition)
                .toList();
    }

    public @Nullable StoredIndex byId(long id) {
        return indexes.stream().filter(index -> index.id() == id).findAny().orElse(null);
    }

    public @Nullable StoredIndex readyByName(String name) {
        for (StoredIndex index : indexes) {
            if (index.ready() && index.definition().name().equals(name)) {
                return index;
            }
        }
        return null;
    }

    /** Adds the index, or replaces the one with its id. */
    public Schema with(StoredIndex index) {
        List<StoredIndex> next = new ArrayList<>(without(index).indexes);
        next.add(index);
        return withIndexes(next);
    }

    public Schema without(StoredIndex index) {
        return withIndexes(
                indexes.stream().filter(other -> other.id() != index.id()).toList());
    }

    private Schema withIndexes(List<StoredIndex> next) {
        List<IndexDefinition> ready = next.stream()
                .filter(index -> index.ready()
                        && !index.outdated()
                        && (index.definition().type().isOrdered()
                                || index.definition().type().isRanked()))
                .map(StoredIndex::definition)
                .toList();
        return new Schema(List.copyOf(next), ready.equals(usable) ? usable : ready, variables);
    }

    /** An empty value removes the variable. */
    public Schema withVariable(String name, byte[] value) {
        Map<String, byte[]> next = new LinkedHashMap<>(variables);
        if (value.length == 0) {
            next.remove(name);
        } else {
            next.put(name, value);
        }
        return new Schema(indexes, usable, next);
    }

    public void write(ByteWriter out) {
        out.writeVarint(indexes.size());
        for (StoredIndex index : indexes) {
            StoredIndex.writeDefinition(out.writeVarint(index.id()), index.definition());
            out.writeVarint(index.root()).writeByte(index.state().ordinal() + (index.outdated() ? 0 : UP_TO_DATE));
        }
        out.writeVarint(variables.size());
        variables.forEach((name, value) -> out.writeText(name).writeSized(value));
    }

    public static Schema read(ByteReader in) {
        List<StoredIndex> indexes = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            long id = in.readVarint();
            IndexDefinition definition = StoredIndex.readDefinition(in);
            int root = in.readCount();
            int state = in.readByte();
            indexes.add(new StoredIndex(
                    id, definition, root, StoredIndex.State.values()[state % UP_TO_DATE], state < UP_TO_DATE));
        }
        Map<String, byte[]> variables = new LinkedHashMap<>();
        for (int left = in.readCount(); left > 0; left--) {
            variables.put(in.readText(), in.readSized());
        }
        return new Schema(List.of(), List.of(), variables).withIndexes(indexes);
    }
}
