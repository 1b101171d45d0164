package dev.catena.cypher.internal.function;

import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The time as one run of a statement sees it: read when first asked for, and the same from then on. */
public final class StatementClock {
    private static final Map<Object, Instant> TRANSACTION_TIMES = Collections.synchronizedMap(new WeakHashMap<>());

    private final Supplier<?> transaction;
    private @Nullable Instant statement;

    /** @param transaction gives an object that stands for the present transaction as long as that lasts */
    public StatementClock(Supplier<?> transaction) {
        this.transaction = transaction;
    }

    synchronized Instant statement() {
        if (statement == null) {
            statement = Instant.now();
        }
        return statement;
    }

    Instant transaction() {
        return TRANSACTION_TIMES.computeIfAbsent(transaction.get(), first -> statement());
    }
}
