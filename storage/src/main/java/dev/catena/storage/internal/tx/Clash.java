package dev.catena.storage.internal.tx;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** A failed expectation. Its transaction words the conflict, since only it may still know a removed element's id. */
public final class Clash extends StoreException {
    private static final long serialVersionUID = 1;

    private final Kind kind;
    private final long ref;
    private final transient @Nullable Object id;

    Clash(StoredGraph now, Kind kind, long ref, String what) {
        super(what);
        this.kind = kind;
        this.ref = ref;
        this.id = now.exists(kind, ref) ? now.id(kind, ref) : null;
    }

    ConflictException asConflict(StoredGraph then) {
        String name = Values.show(id != null ? id : then.id(kind, ref));
        return new ConflictException(
                "Conflict: " + kind.noun() + " " + name + " " + getMessage() + ". Retry the transaction");
    }
}
