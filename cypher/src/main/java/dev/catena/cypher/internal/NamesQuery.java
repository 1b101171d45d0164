package dev.catena.cypher.internal;

import com.github.benmanes.caffeine.cache.CacheLoader;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.catena.cypher.internal.expression.DynamicNames;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;

/**
 * A statement with labels or types in parameters. It is translated for each choice of them as if they were written out,
 * and so gets the very same plan.
 */
final class NamesQuery implements ForwardingQuery {
    private static final int MAX_TRANSLATIONS = 128;

    private final TranslatedQuery generic;
    private final List<String> nameParameters;
    private final LoadingCache<Map<String, List<String>>, TranslatedQuery> translations;

    /** @param generic for values that are no names, which it reports if a row comes to them */
    NamesQuery(
            TranslatedQuery generic,
            List<String> nameParameters,
            CacheLoader<Map<String, List<String>>, TranslatedQuery> translator) {
        this.generic = generic;
        this.nameParameters = nameParameters;
        this.translations = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumSize(MAX_TRANSLATIONS)
                .softValues()
                .build(translator);
    }

    @Override
    public TranslatedQuery query() {
        return generic;
    }

    @Override
    public StatementResult run(Graph graph, Map<String, ?> parameters, RunOptions options) {
        Map<String, List<String>> choice = new HashMap<>();
        for (String parameter : nameParameters) {
            List<String> names = DynamicNames.in(Values.fromJava(parameters.get(parameter)));
            if (names == null) {
                return generic.run(graph, parameters, options);
            }
            choice.put(parameter, names);
        }
        return translations.get(choice).run(graph, parameters, options);
    }
}
