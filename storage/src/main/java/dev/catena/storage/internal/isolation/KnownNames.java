package dev.catena.storage.internal.isolation;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.catalog.Names;

/**
 * How many names there were when a transaction began. One that it looked for and did not find can only be among those
 * added since, so a read of an unknown name is a read of all of them.
 */
public record KnownNames(int labels, int types, int keys) {
    public static KnownNames of(Names names) {
        return new KnownNames(
                names.labels().size(), names.types().size(), names.keys().size());
    }

    int owners(Kind kind) {
        return kind == Kind.VERTEX ? labels : types;
    }
}
