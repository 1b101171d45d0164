package dev.catena.cypher.internal;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.clause.Translation;
import dev.catena.cypher.internal.run.Host;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Values;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * A translated statement, and how a run of it starts.
 *
 * @param forElements the translation for the few runs whose parameters hold nodes or relationships. It may buffer more.
 * @param terminates whether it stops transactions, which like a write must not wait for its rows to be read
 */
record CatenaQuery(
        Host host,
        Translation translation,
        Supplier<Translation> forElements,
        StatementKind kind,
        boolean terminates,
        UnknownNames names)
        implements TranslatedQuery {
    @Override
    public boolean writes() {
        return translation.writes();
    }

    @Override
    public boolean commitsItself() {
        return translation.commits();
    }

    @Override
    public StatementResult run(Graph graph, Map<String, ?> parameters, RunOptions options) {
        @Nullable Object[] values = bind(parameters);
        RowResult result = start(fitting(values), values, options);
        if (writes() || commitsItself() || terminates || translation.columns().isEmpty()) {
            result.runToEnd(!translation.columns().isEmpty());
        }
        return result;
    }

    /** The translation that suits some parameters. */
    Translation fitting(@Nullable Object[] values) {
        return writes() && holdsElement(Arrays.asList(values)) ? forElements.get() : translation;
    }

    /** A run that has done no work yet. */
    RowResult start(Translation fitting, @Nullable Object[] values, RunOptions options) {
        Run run = new Run(host, options);
        return new RowResult(fitting.columns(), run, fitting.plan().open(values, ObjectArrays.EMPTY_ARRAY, run), names);
    }

    @Nullable
    Object[] bind(Map<String, ?> given) {
        if (writes()) {
            host.access().transaction().expectWrites();
        }
        List<Expr.Parameter> parameters = translation.parameters();
        @Nullable Object[] values = new Object[parameters.size()];
        for (int index = 0; index < values.length; index++) {
            Expr.Parameter parameter = parameters.get(index);
            Object value = given.get(parameter.name());
            if (value == null && !given.containsKey(parameter.name())) {
                throw parameter
                        .span()
                        .error(
                                CypherException.Type.PARAMETER_MISSING,
                                "MissingParameter",
                                "Expected a value for the parameter $" + parameter.name());
            }
            values[index] = attached(Values.fromJava(value));
        }
        return values;
    }

    /** Replaces each reference, which is what a driver sends and knows only its id, by the element itself. */
    private @Nullable Object attached(@Nullable Object value) {
        if (value instanceof Element element) {
            return attach(element);
        } else if (value instanceof Path path) {
            return Entities.path(path.objects().stream().map(this::attached).toList());
        } else if (value instanceof List<?> list && holdsElement(list)) {
            return list.stream().map(this::attached).toList();
        } else if (value instanceof Map<?, ?> map && holdsElement(map)) {
            Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, entry) -> entries.put(key, attached(entry)));
            return entries;
        }
        return value;
    }

    private static boolean holdsElement(@Nullable Object value) {
        // Asking a value for interfaces that it lacks is slow, and a batch of rows is mostly these.
        if (value instanceof String || value instanceof Number) {
            return false;
        } else if (value instanceof Map<?, ?> map) {
            return holdsElement(map.values());
        } else if (value instanceof Collection<?> members) {
            for (Object member : members) {
                if (holdsElement(member)) {
                    return true;
                }
            }
        }
        return value instanceof Element || value instanceof Path;
    }

    private Element attach(Element element) {
        Transaction transaction = host.access().transaction();
        Kind kind = element instanceof Vertex ? Kind.VERTEX : Kind.EDGE;
        long ref = host.access().refOf(transaction, kind, element);
        if (ref == GraphView.NONE) {
            throw Errors.of(
                    CypherException.Type.ENTITY_NOT_FOUND,
                    "DeletedEntityAccess",
                    "A parameter holds " + element + ", which is not in the graph");
        }
        return host.access().element(transaction, kind, ref);
    }
}
