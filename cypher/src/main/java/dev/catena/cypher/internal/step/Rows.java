package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.run.Run;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** Rows, made one at a time. */
@FunctionalInterface
public interface Rows extends AutoCloseable {
    Rows NONE = () -> null;

    static Rows closing(Rows rows, Runnable onClose) {
        return new Rows() {
            @Override
            public Object @Nullable [] next() {
                return rows.next();
            }

            @Override
            public void close() {
                onClose.run();
            }
        };
    }

    /** A row for each member, which closes the members' iterator when it is closed. */
    static <T> Rows of(Iterator<T> members, Function<T, Object[]> toRow) {
        return closing(
                () -> members.hasNext() ? toRow.apply(members.next()) : null,
                () -> CloseableIterator.closeIterator(members));
    }

    static Rows of(Iterable<Object[]> rows) {
        return of(rows.iterator(), Function.identity());
    }

    /** Null at the end. */
    Object @Nullable [] next();

    /** May be called more than once. */
    @Override
    default void close() {}

    /** These rows, each replaced by what the function makes of it. */
    default Rows map(Function<Object[], Object[]> function) {
        return thenOrElse(function, null);
    }

    /** As {@link #map}, but if there are no rows there is the fallback, unless that is null. */
    default Rows thenOrElse(Function<Object[], Object[]> function, Object @Nullable [] fallback) {
        Rows source = this;
        return new Rows() {
            private Object @Nullable [] unused = fallback;

            @Override
            public Object @Nullable [] next() {
                Object[] row = source.next();
                Object[] next = row == null ? unused : function.apply(row);
                unused = null;
                return next;
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }

    default Rows filter(Evaluator condition) {
        return closing(
                () -> {
                    Object[] row = next();
                    while (row != null && !condition.holds(row)) {
                        row = next();
                    }
                    return row;
                },
                this::close);
    }

    /** Reads them all, and closes. They must fit the run's memory budget. */
    default List<Object[]> toList(String activity) {
        List<Object[]> list = new ArrayList<>(1);
        try (Rows rows = this) {
            Object[] row = rows.next();
            if (row != null) {
                try (Holding memory = new Holding(Run.of(row), activity)) {
                    list.add(row);
                    for (row = rows.next(); row != null; row = rows.next()) {
                        memory.addRow(row);
                        list.add(row);
                    }
                }
            }
        }
        return list;
    }

    /** Runs through them, and closes. */
    default void drain() {
        try (Rows rows = this) {
            while (rows.next() != null) {
                // Only the effects count.
            }
        }
    }
}
