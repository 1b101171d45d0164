package dev.catena.server.internal.language;

import dev.catena.server.internal.config.HeapLimits;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.server.internal.run.Statement.Effect;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** Gremlin as text. Every traversal in it runs, and the last one gives the results. */
final class ScriptStatement implements Statement {
    private static final int TREE_BYTES_PER_ITEM = 500;

    private final String text;
    private final Map<String, Object> parameters;
    private final BiFunction<String, Map<String, Object>, ParsedScript> parser;
    private final boolean unrollsMaps;
    private @Nullable ParsedScript parsed;

    /** @param unrollsMaps whether a map from {@code next()} gives a result for each entry, as drivers expect */
    ScriptStatement(
            String text,
            Map<String, Object> parameters,
            BiFunction<String, Map<String, Object>, ParsedScript> parser,
            boolean unrollsMaps) {
        this.unrollsMaps = unrollsMaps;
        this.text = text;
        this.parameters = parameters;
        this.parser = parser;
    }

    @Override
    public String language() {
        return Languages.GREMLIN;
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public long parsedBytes() {
        return TREE_BYTES_PER_ITEM * HeapLimits.countItems(text);
    }

    @Override
    public Effect prepare(ServedGraph graph) {
        return parsed().effect();
    }

    @Override
    public Results run(ServedGraph graph) {
        GremlinAntlrToJava visitor =
                new GremlinAntlrToJava(graph.source(), new VariableResolver.DirectVariableResolver(parameters));
        Object last = Collections.emptyIterator();
        for (GremlinParser.QueryContext statement : parsed().statements()) {
            if (last instanceof Traversal<?, ?> earlier) {
                earlier.iterate();
            }
            last = visitor.visitQuery(statement);
            if (statement.transactionPart() != null || isIterated(statement)) {
                last = Collections.emptyIterator();
            }
        }
        return Results.of(items(last));
    }

    private ParsedScript parsed() {
        if (parsed == null) {
            parsed = parser.apply(text, parameters);
        }
        return parsed;
    }

    private static boolean isIterated(GremlinParser.QueryContext statement) {
        GremlinParser.TraversalTerminalMethodContext terminal = statement.traversalTerminalMethod();
        return terminal != null && terminal.traversalTerminalMethod_iterate() != null;
    }

    private Iterator<?> items(@Nullable Object value) {
        if (value instanceof Optional<?> maybe) {
            return maybe.stream().iterator();
        }
        return value instanceof Map && !unrollsMaps ? IteratorUtils.of(value) : IteratorUtils.asIterator(value);
    }
}
