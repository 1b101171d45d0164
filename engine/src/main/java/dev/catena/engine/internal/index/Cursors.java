package dev.catena.engine.internal.index;

import dev.catena.engine.internal.memory.MemoryAccount;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.RefCursor;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;

/** Cursors made of nothing, of arrays and of other cursors. */
public final class Cursors {
    public static final Empty EMPTY = new Empty();

    private Cursors() {}

    public static RefCursor over(long[] refs, int count) {
        return new RefCursor() {
            private int position = -1;

            @Override
            public boolean next() {
                return ++position < count;
            }

            @Override
            public long ref() {
                return refs[position];
            }
        };
    }

    /** The refs of several cursors, each ref once. A cursor is opened when the one before it ends. */
    public static RefCursor union(int parts, IntFunction<RefCursor> part, long refLimit, MemoryAccount memory) {
        if (parts == 1) {
            return part.apply(0);
        }
        RefCursor all = new RefCursor() {
            private RefCursor current = EMPTY;
            private int opened;

            @Override
            public boolean next() {
                while (!current.next()) {
                    if (opened == parts) {
                        current = EMPTY;
                        return false;
                    }
                    current = part.apply(opened++);
                }
                return true;
            }

            @Override
            public long ref() {
                return current.ref();
            }
        };
        return distinct(all, refLimit, memory);
    }

    static RefCursor distinct(RefCursor refs, long refLimit, MemoryAccount memory) {
        RefSet seen = new RefSet(memory);
        seen.reset(refLimit);
        return filter(refs, seen::add);
    }

    public static RefCursor filter(RefCursor refs, LongPredicate test) {
        return new RefCursor() {
            @Override
            public boolean next() {
                while (refs.next()) {
                    if (test.test(refs.ref())) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public long ref() {
                return refs.ref();
            }
        };
    }

    /** A cursor of any kind with nothing in it. */
    public static final class Empty implements EdgeCursor, IndexCursor {
        @Override
        public boolean next() {
            return false;
        }

        @Override
        public long ref() {
            return GraphView.NONE;
        }

        @Override
        public long neighbour() {
            return GraphView.NONE;
        }

        @Override
        public int type() {
            return GraphView.ANY;
        }

        @Override
        public boolean outgoing() {
            return false;
        }

        @Override
        public boolean tiedWithPrevious() {
            return false;
        }

        @Override
        public boolean exact() {
            return true;
        }

        @Override
        public boolean hashed() {
            return false;
        }

        @Override
        public void skipTies() {}
    }
}
