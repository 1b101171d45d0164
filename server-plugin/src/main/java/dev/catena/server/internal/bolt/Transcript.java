package dev.catena.server.internal.bolt;

import dev.catena.cypher.CypherException;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.server.internal.language.Languages;
import dev.catena.server.internal.packstream.PackWriter;
import dev.catena.server.internal.packstream.ValueWriter;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.storage.ConstraintException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short transaction's statements, and what its client was told of them. After a conflict they run again, and if they
 * give the same answers, the client would have sent the same statements: the commit can go ahead. A driver would wait a
 * second or more before it tried again, which writers to one counter would feel.
 */
final class Transcript {
    private static final int MAX_BYTES = 1 << 16;
    private static final int BYTES_PER_PART = 64;

    private final List<Entry> entries = new ArrayList<>(2);
    private long bytes;

    /** One statement. */
    final class Entry {
        private final BoltStatement statement;

        /** Each row as it was sent; empty if it was dropped. */
        private final List<ByteBuffer> rows = new ArrayList<>(1);

        private Map<String, ?> counts = Map.of();
        private boolean whole;

        private Entry(BoltStatement statement) {
            this.statement = statement;
        }

        void hear(ByteBuffer row) {
            if (fits(row.remaining())) {
                rows.add(ByteBuffer.allocate(row.remaining()).put(row).flip());
            }
        }

        /** @param all whether the client was told that there were no more rows */
        void end(Map<String, ?> changes, boolean all) {
            whole = all;
            counts = changes;
        }

        private boolean isRepeated(ServedGraph graph, ValueWriter.Forms forms) {
            try (Results again = statement.run(graph)) {
                for (ByteBuffer row : rows) {
                    if (!again.items().hasNext()) {
                        return false;
                    }
                    Object found = again.items().next();
                    if (row.hasRemaining() && !row.equals(encoded(found, forms))) {
                        return false;
                    }
                }
                return (!whole || !again.items().hasNext())
                        && counts.equals(again.counts().get());
            }
        }
    }

    private static ByteBuffer encoded(Object row, ValueWriter.Forms forms) {
        PackWriter out = new PackWriter(size -> {
            if (size > 2 * MAX_BYTES) {
                throw differs();
            }
        });
        new ValueWriter(out, forms).message(Client.RECORD, row);
        return out.since(0);
    }

    /** @param alone whether every earlier result has ended. If not, their order against this one's writes is lost. */
    @Nullable
    Entry add(BoltStatement statement, int size, boolean alone) {
        if (!fits(alone ? size : MAX_BYTES)) {
            return null;
        }
        entries.add(new Entry(statement));
        return entries.get(entries.size() - 1);
    }

    /** Says that the transaction must not run again. */
    void forget() {
        fits(MAX_BYTES);
    }

    private boolean fits(int more) {
        bytes += BYTES_PER_PART + more;
        if (bytes > MAX_BYTES) {
            entries.clear();
        }
        return bytes <= MAX_BYTES;
    }

    /** A statement that does nothing the first time, and after a conflict does the transaction's work again. */
    Statement replayedBy(ValueWriter.Forms forms) {
        return new Statement() {
            private boolean tried;

            @Override
            public String language() {
                return Languages.CYPHER;
            }

            @Override
            public String text() {
                return "COMMIT";
            }

            @Override
            public Effect prepare(ServedGraph graph) {
                return Effect.COMMITS;
            }

            @Override
            public boolean canRunAgain() {
                return bytes <= MAX_BYTES;
            }

            @Override
            public Results run(ServedGraph graph) {
                if (tried) {
                    replay(graph, forms);
                }
                tried = true;
                return Results.of(Collections.emptyIterator());
            }
        };
    }

    private void replay(ServedGraph graph, ValueWriter.Forms forms) {
        try {
            if (entries.stream().allMatch(entry -> entry.isRepeated(graph, forms))) {
                return;
            }
        } catch (CypherException | ConstraintException newFailure) {
            // That too is another answer, which the client must see where it arises.
        }
        throw differs();
    }

    private static Problem differs() {
        return new Problem(ProblemKind.CONFLICT, "Another transaction changed what this one had read");
    }
}
