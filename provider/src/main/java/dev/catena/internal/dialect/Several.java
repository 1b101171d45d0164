package dev.catena.internal.dialect;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;

/** Values that are not one list, but go on one by one: those of a key, or the members of something unfolded. */
record Several(List<Object> values) implements Serializable {
    static Several of(Iterator<?> members) {
        List<Object> values = new ArrayList<>();
        members.forEachRemaining(member -> values.add(Nulls.mark(member)));
        return new Several(values);
    }

    static Several of(Collection<?> members) {
        List<Object> values = new ArrayList<>(members);
        values.replaceAll(Nulls::mark);
        return new Several(values);
    }
}
