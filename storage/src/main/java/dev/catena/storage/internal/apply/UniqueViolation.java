package dev.catena.storage.internal.apply;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.IndexDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Two elements with one unique key. Only their transaction can tell whether that is a conflict or its own mistake. */
public final class UniqueViolation extends StoreException {
    private static final long serialVersionUID = 1;

    public final transient IndexDefinition index;
    public final transient List<@Nullable Object> values;

    /** The two refs: the element being indexed, and the other. */
    public final long first;

    public final long second;

    UniqueViolation(String message, IndexDefinition index, List<@Nullable Object> values, long first, long second) {
        super(message);
        this.index = index;
        this.values = values;
        this.first = first;
        this.second = second;
    }
}
