package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.step.DistinctStep;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** UNION. The parts run one after another. */
final class UnionClause {
    private UnionClause() {}

    static Map<String, Variable> translate(Chain chain, Query query, Function<List<Clause>, Scope<Variable>> start) {
        Map<String, Variable> columns = new LinkedHashMap<>();
        List<Function<Object[], Rows>> parts = new ArrayList<>();
        for (List<Clause> part : query.parts()) {
            Chain inner = chain.inner(start.apply(part));
            Map<String, Variable> own = Queries.translate(inner, part);
            int[] from = own.values().stream().mapToInt(chain.symbols()::read).toArray();
            int[] to = own.keySet().stream()
                    .mapToInt(name -> columns.computeIfAbsent(name, chain.symbols()::newVariable)
                            .slot())
                    .toArray();
            Pipeline pipeline = inner.build();
            parts.add(row -> pipeline.open(row.clone()).map(result -> SubqueryClause.copy(result, from, result, to)));
        }
        chain.expand(query.span(), row -> new InTurn(parts.iterator(), row));
        if (query.distinct() && !columns.isEmpty()) {
            int[] slots = columns.values().stream().mapToInt(Variable::slot).toArray();
            chain.add(Flow.PASSES, traversal -> new DistinctStep(traversal, "UNION", slots));
        }
        return columns;
    }

    private static final class InTurn implements Rows {
        private final Iterator<Function<Object[], Rows>> parts;
        private final Object[] seed;
        private Rows current = Rows.NONE;

        InTurn(Iterator<Function<Object[], Rows>> parts, Object[] seed) {
            this.parts = parts;
            this.seed = seed;
        }

        @Override
        public Object @Nullable [] next() {
            Object[] row = current.next();
            while (row == null && parts.hasNext()) {
                current = parts.next().apply(seed);
                row = current.next();
            }
            return row;
        }

        @Override
        public void close() {
            current.close();
        }
    }
}
