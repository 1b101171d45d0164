package dev.catena.cypher.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.catena.CypherResult;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.parse.Parser;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.procedure.Statements;
import dev.catena.cypher.internal.run.Failures;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.GraphAccess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;

/** Runs Cypher on one graph, in the calling thread's transaction. Any thread may call it. */
public final class CypherEngine {
    private static final String LEGACY_TRANSLATOR = "dev.catena.cypher.internal.legacy.CypherForGremlinTranslator";

    /** A longer text takes the room of several in the cache, so that the cache's memory has a bound. */
    private static final int CHARACTERS_PER_PLACE = 1000;

    private final Graph graph;
    private final Cache<String, TranslatedQuery> cache;
    private final Procedures procedures;
    private final Translator translator;
    private final Duration timeout;
    private volatile RunOptions serviceOptions = RunOptions.embedded();

    private CypherEngine(GraphAccess access) {
        Settings settings = access.settings();
        graph = access.graph();
        cache = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumWeight(settings.get(Settings.CYPHER_CACHE_SIZE))
                .<String, TranslatedQuery>weigher((text, query) -> 1 + text.length() / CHARACTERS_PER_PLACE)
                .build();
        procedures = new Procedures(graph, cache::invalidateAll);
        access.attachment(Statements.class, () -> CypherEngine::runNested);
        translator = settings.get(Settings.CYPHER_TRANSLATOR).equals("catena")
                ? new CatenaTranslator(access, procedures)
                : legacyTranslator();
        timeout = Duration.ofMillis(settings.get(Settings.CYPHER_TIMEOUT_MILLIS));
    }

    public static CypherEngine of(Graph graph) {
        GraphAccess access = GraphAccess.of(graph);
        return access.attachment(CypherEngine.class, () -> new CypherEngine(access));
    }

    /**
     * Starts a statement. One that writes has done so when this returns; if it fails half way, the transaction is
     * rolled back.
     *
     * @throws CypherException here or while the rows are read
     */
    public StatementResult run(String text, Map<String, ?> parameters, RunOptions options) {
        TranslatedQuery query = translate(text);
        if (options.readOnly() && (query.writes() || query.commitsItself())) {
            throw Failures.refused("This query writes, and the caller may only read");
        }
        boolean inherits = options.timeout().isZero() && !timeout.isZero();
        return query.run(graph, parameters, inherits ? options.withTimeout(timeout) : options);
    }

    /** As the other {@code run}, but errors have the lines and columns of the script. */
    public StatementResult run(Script.Statement statement, Map<String, ?> parameters, RunOptions options) {
        return ScriptResult.of(statement, () -> run(statement.text(), parameters, options));
    }

    /** Whether a statement may change data or indexes. It is translated, but not run. */
    public boolean writes(String text) {
        return translate(text).writes();
    }

    /** Whether a statement has a {@code CALL { } IN TRANSACTIONS}. It is parsed again. */
    public static boolean hasInTransactions(String text) {
        return Parser.parse(text).query().parts().stream()
                .flatMap(List::stream)
                .anyMatch(clause -> clause instanceof Clause.CallSubquery call && call.batching() != null);
    }

    /** The graph that a statement's leading USE names, or null. Only the first few words are read, and nothing is thrown. */
    public static @Nullable String graphNamedBy(String text) {
        return Parser.graphNamedBy(text);
    }

    public Procedures procedures() {
        return procedures;
    }

    /** Sets what {@code g.call("cypher")} and {@code graph.cypher} may do. */
    public void setServiceOptions(RunOptions options) {
        serviceOptions = options;
    }

    public RunOptions serviceOptions() {
        return serviceOptions;
    }

    /** Tells what a statement does without running it. Two threads may translate one new text at once; neither waits. */
    public TranslatedQuery translate(String text) {
        TranslatedQuery query = cache.getIfPresent(text);
        if (query == null) {
            query = translator.translate(text);
            cache.put(text, query);
        }
        return query;
    }

    private static CypherResult runNested(
            Graph graph, String text, Map<String, ? extends @Nullable Object> parameters, RunOptions options) {
        CypherEngine engine = of(graph);
        if (engine.translate(text).commitsItself()) {
            throw Failures.refused("A statement that commits as it goes cannot run inside a procedure");
        }
        return new MapResult(
                engine.run(text, parameters, options), GraphAccess.of(graph).queryMemory());
    }

    private static Translator legacyTranslator() {
        try {
            return Class.forName(LEGACY_TRANSLATOR)
                    .asSubclass(Translator.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError missing) {
            throw new IllegalStateException(
                    "The translator cypher-for-gremlin needs org.opencypher.gremlin:translation on the class path",
                    missing);
        }
    }
}
