package dev.catena.exhaustion;

import dev.catena.CatenaGraph;
import dev.catena.storage.UnknownOutcomeException;
import java.util.Random;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Each commit adds a numbered entry, links it to the writer's own vertex, and raises the count on that. */
final class LedgerWriter {
    /** The ways in which a program commits. */
    enum Style {
        PLAIN,
        WITH_LISTENER,
        THREADED,
        RETRYING,
        AT_THE_STACKS_EDGE
    }

    private static final int MAX_SPARE_FRAMES = 300;

    private final CatenaGraph graph;
    private final Answers answers;
    private final Style style;
    private final Random random;
    private int next;
    private int framesToLeave;
    private @Nullable Throwable thrownAtTheEdge;

    LedgerWriter(CatenaGraph graph, Answers answers, Style style, long seed) {
        this.graph = graph;
        this.answers = answers;
        this.style = style;
        this.random = new Random(seed);
        this.next = style.ordinal() * Answers.ATTEMPTS_EACH;
        graph.addVertex(T.id, style.name(), T.label, "writer", "count", 0);
        graph.tx().commit();
    }

    static String text(int attempt) {
        return (attempt + " ").repeat(attempt * 37 % 200);
    }

    /** The last two attempts are left for {@link #commitWithRoom}. */
    void commitOrFail() throws Throwable {
        if ((next + 2) % Answers.ATTEMPTS_EACH != 0) {
            attempt(style);
        }
    }

    void commitWithRoom() throws Throwable {
        attempt(style == Style.AT_THE_STACKS_EDGE ? Style.PLAIN : style);
    }

    private void attempt(Style way) throws Throwable {
        graph.tx().rollback();
        int attempt = next++;
        answers.record(attempt, Answers.UNKNOWN);
        try {
            commit(way, attempt);
        } catch (UnknownOutcomeException e) {
            throw e;
        } catch (Throwable e) {
            answers.record(attempt, Answers.REFUSED);
            throw e;
        }
        answers.record(attempt, Answers.RETURNED);
    }

    private void commit(Style way, int attempt) throws Throwable {
        if (way == Style.RETRYING) {
            graph.inTransaction(g -> write(graph, attempt));
            return;
        }
        Graph target = way == Style.THREADED ? graph.tx().createThreadedTx() : graph;
        Transaction transaction = target.tx();
        if (way == Style.WITH_LISTENER) {
            transaction.clearTransactionListeners();
            transaction.addTransactionListener(status -> text(attempt));
        }
        write(target, attempt);
        if (way != Style.AT_THE_STACKS_EDGE) {
            transaction.commit();
            return;
        }
        framesToLeave = random.nextInt(MAX_SPARE_FRAMES);
        thrownAtTheEdge = null;
        commitNearOverflow(transaction);
        if (thrownAtTheEdge != null) {
            throw thrownAtTheEdge;
        }
    }

    @SuppressWarnings("InfiniteRecursion") // It ends where the stack does.
    private void commitNearOverflow(Transaction transaction) {
        try {
            commitNearOverflow(transaction);
        } catch (StackOverflowError edge) {
            // The frames are counted from here.
        }
        if (framesToLeave-- == 0) {
            try {
                transaction.commit();
            } catch (Throwable e) {
                thrownAtTheEdge = e;
            }
        }
    }

    private Vertex write(Graph target, int attempt) {
        Vertex own = target.vertices(style.name()).next();
        Vertex entry = target.addVertex(T.label, "entry", "attempt", attempt, "text", text(attempt));
        entry.addEdge("by", own);
        own.property("count", own.<Integer>value("count") + 1);
        return entry;
    }
}
