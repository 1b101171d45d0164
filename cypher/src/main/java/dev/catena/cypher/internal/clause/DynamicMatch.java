package dev.catena.cypher.internal.clause;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.DynamicNames;
import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.run.Host;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.engine.internal.Cursor;
import dev.catena.engine.internal.PreparedPlan;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Goal;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Purity;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/**
 * A MATCH whose labels or types come from its row. The planner needs names to choose an index or a side, so the clause
 * is translated and planned once for each choice of names that is met, and each row runs the plan for its own.
 */
final class DynamicMatch {
    private static final int MAX_PLANS = 128;

    /** The clause for one choice of names, whose parameters are some of the generic one's. */
    private record Variant(PreparedPlan plan, int[] parameters) {}

    private final Clause.Match match;
    private final List<Labels.Dynamic> dynamic;
    private final Chain.Shared shared;
    private final Symbols symbols;
    private final Scope<Variable> scope;
    private final @Nullable Variable csvLine;
    private final List<String> declared;
    private final List<Variable> inputs;
    private final List<Expr.Parameter> parameters;
    private final Cache<List<List<String>>, Variant> variants = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(MAX_PLANS)
            .softValues()
            .build();

    private DynamicMatch(Chain chain, Clause.Match match, List<Labels.Dynamic> dynamic) {
        this.match = match;
        this.dynamic = dynamic;
        this.shared = chain.shared;
        this.symbols = chain.symbols().fork();
        this.scope = chain.scope.snapshot();
        this.csvLine = chain.csvLine();
        this.declared = List.copyOf(declaredBy(match, scope));
        // With the names left open, it reads all that any variant can.
        Chain generic = start(chain);
        MatchClause.asWritten(generic, match);
        this.inputs = List.copyOf(Uses.of(generic.build().nodes()).inputs());
        this.parameters = generic.symbols().parameters();
        for (String name : declared) {
            chain.symbols()
                    .note(chain.compiler().declare(name), generic.symbols().contentOf(generic.scope.find(name)));
        }
    }

    /** The dynamic labels and types that do not depend on what the clause itself finds. */
    static List<Labels.Dynamic> knownBefore(Clause.Match match, Scope<Variable> scope) {
        Set<Labels.Dynamic> all = new LinkedHashSet<>();
        forEachEntity(match.paths(), entity -> all.addAll(entity.labels().dynamics()));
        for (Expr condition : Trees.conjuncts(match.where())) {
            if (condition instanceof Expr.HasLabels test) {
                all.addAll(test.labels().dynamics());
            }
        }
        Set<String> own = all.isEmpty() ? Set.of() : declaredBy(match, scope);
        return all.stream()
                .filter(part -> !Trees.mentions(part.value(), own::contains))
                .toList();
    }

    static void translate(Chain chain, Clause.Match match, List<Labels.Dynamic> dynamic) {
        Compiler compiler = chain.compiler();
        List<Expression> arguments = new ArrayList<>();
        dynamic.forEach(part -> arguments.add(DynamicNames.compile(compiler, part)));
        DynamicMatch clause = new DynamicMatch(chain, match, dynamic);
        arguments.addAll(clause.inputs);
        clause.parameters.forEach(parameter -> arguments.add(compiler.compile(parameter)));
        Variable found = chain.symbols().newVariable("match");
        List<Node> nodes = new ArrayList<>();
        nodes.add(new Node.Unwind(Located.call(match.span(), Purity.VOLATILE, arguments, clause::open), found, false));
        for (int index = 0; index < clause.declared.size(); index++) {
            int column = index;
            nodes.add(new Node.Project(
                    compiler.variable(clause.declared.get(index)),
                    Located.call(
                            match.span(),
                            Purity.TOTAL,
                            List.of(found),
                            (run, values) -> values[0] instanceof List<?> row ? row.get(column) : null)));
        }
        chain.add(Flow.MULTIPLIES, match.span().brief(), nodes);
    }

    /** @param values the names, then the inputs, and then the parameters */
    private Iterator<List<@Nullable Object>> open(Run run, @Nullable Object[] values) {
        List<List<String>> names = Arrays.stream(values, 0, dynamic.size())
                .map(DynamicNames::given)
                .toList();
        Variant variant = variants.get(names, chosen -> plan(run.host(), chosen));
        int firstParameter = dynamic.size() + inputs.size();
        @Nullable Object[] given = new Object[variant.parameters.length];
        Arrays.setAll(given, index -> values[firstParameter + variant.parameters[index]]);
        return new Matches(variant.plan.open(given, Arrays.copyOfRange(values, dynamic.size(), firstParameter), run));
    }

    private Variant plan(Host host, List<List<String>> names) {
        Chain chain = start(null);
        MatchClause.asWritten(
                chain,
                withLabels(labels -> labels.resolve(
                        part -> dynamic.contains(part) ? part.with(names.get(dynamic.indexOf(part))) : part)));
        Plan plan = new Plan(
                chain.links().stream().flatMap(link -> link.nodes().stream()).toList());
        List<Variable> outputs =
                declared.stream().map(chain.compiler()::variable).toList();
        return new Variant(
                new PreparedPlan(host.access().host(), host.dialect(), plan, inputs, outputs, Goal.ROWS),
                chain.symbols().parameters().stream()
                        .mapToInt(parameters::indexOf)
                        .toArray());
    }

    private Chain start(@Nullable Chain outer) {
        Chain chain = new Chain(shared.with(symbols.fork()), outer, scope.inner());
        chain.setCsvLine(csvLine);
        return chain;
    }

    private Clause.Match withLabels(UnaryOperator<Labels> change) {
        List<Expr> conditions = Trees.conjuncts(match.where()).stream()
                .map(condition -> condition instanceof Expr.HasLabels test
                        ? new Expr.HasLabels(test.span(), test.subject(), change.apply(test.labels()))
                        : condition)
                .toList();
        Expr where = conditions.isEmpty()
                ? null
                : conditions.size() == 1 ? conditions.get(0) : new Expr.Logical(match.span(), Operator.AND, conditions);
        return new Clause.Match(
                match.span(),
                match.optional(),
                match.paths().stream().map(path -> path.mapLabels(change)).toList(),
                where);
    }

    private static Set<String> declaredBy(Clause.Match match, Scope<Variable> scope) {
        List<@Nullable String> mentioned = new ArrayList<>();
        match.paths().forEach(path -> mentioned.add(path.variable()));
        forEachEntity(match.paths(), entity -> mentioned.add(entity.variable()));
        Set<String> names = new LinkedHashSet<>();
        for (String name : mentioned) {
            if (name != null && scope.find(name) == null) {
                names.add(name);
            }
        }
        return names;
    }

    private static void forEachEntity(List<PathPattern> paths, Consumer<PathPattern.Entity> action) {
        for (PathPattern path : paths) {
            path.entities().forEach(action);
            for (PathPattern.Link link : path.links()) {
                if (link instanceof PathPattern.Repeated repeated) {
                    repeated.body().entities().forEach(action);
                }
            }
        }
    }

    private static final class Matches implements CloseableIterator<List<@Nullable Object>> {
        private final Cursor cursor;
        private boolean ahead;

        Matches(Cursor cursor) {
            this.cursor = cursor;
        }

        @Override
        public boolean hasNext() {
            ahead = ahead || cursor.next();
            return ahead;
        }

        @Override
        public List<@Nullable Object> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            ahead = false;
            return Arrays.asList(cursor.row());
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
