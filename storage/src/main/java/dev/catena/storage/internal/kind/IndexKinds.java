package dev.catena.storage.internal.kind;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.IndexType;
import java.util.EnumMap;
import java.util.Map;
import java.util.ServiceLoader;

/** Finds the kinds of ranked index on the class path, when one is first needed. */
public final class IndexKinds {
    private static final Map<IndexType, IndexKind> KINDS = new EnumMap<>(IndexType.class);

    static {
        ServiceLoader.load(IndexKind.class, IndexKind.class.getClassLoader())
                .forEach(kind -> KINDS.put(kind.type(), kind));
    }

    private IndexKinds() {}

    public static IndexKind of(IndexType type) {
        IndexKind kind = KINDS.get(type);
        if (kind == null) {
            throw new StoreException("A " + type + " index needs catena-search on the class path");
        }
        return kind;
    }
}
