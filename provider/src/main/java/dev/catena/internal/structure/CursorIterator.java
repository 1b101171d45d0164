package dev.catena.internal.structure;

import dev.catena.storage.internal.RefCursor;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes an element of each position of a cursor. Cursors hold no resource, so it needs no closing. */
public final class CursorIterator<E> implements Iterator<E> {
    private final RefCursor cursor;
    private final Supplier<E> element;
    private @Nullable E ahead;
    private boolean ended;

    /** @param element reads the cursor where it stands */
    public CursorIterator(RefCursor cursor, Supplier<E> element) {
        this.cursor = cursor;
        this.element = element;
    }

    public static <E> Iterator<E> of(RefCursor cursor, LongFunction<E> element) {
        return new CursorIterator<>(cursor, () -> element.apply(cursor.ref()));
    }

    @Override
    public boolean hasNext() {
        if (ahead == null && !ended) {
            ended = !cursor.next();
            ahead = ended ? null : element.get();
        }
        return !ended;
    }

    @Override
    public E next() {
        E next = hasNext() ? ahead : null;
        if (next == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        return next;
    }
}
