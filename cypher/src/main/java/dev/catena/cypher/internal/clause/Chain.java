package dev.catena.cypher.internal.clause;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.expression.Surroundings;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.expression.Variable;
import dev.catena.cypher.internal.match.Matching;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.step.ApplyStep;
import dev.catena.cypher.internal.step.ExpandStep;
import dev.catena.cypher.internal.step.KeepStep;
import dev.catena.cypher.internal.step.Pipeline;
import dev.catena.cypher.internal.step.Rows;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.jspecify.annotations.Nullable;

/** The steps of one traversal so far. What is compiled between two additions is taken to belong to the second. */
final class Chain implements Surroundings {
    /** What all the chains of a statement have in common. */
    record Shared(Symbols symbols, TraversalSource source, Procedures procedures, Query statement) {}

    /** One step, with what it touches. */
    record Link(Pipeline.Stage stage, Flow flow, Footprint footprint) {}

    final Shared shared;
    Scope<Variable> scope;
    private final @Nullable Chain outer;
    private final List<Link> links = new ArrayList<>();
    private final Footprint total = new Footprint();
    private final Set<Variable> distinct = new HashSet<>();
    private Footprint footprint = new Footprint();
    private List<Pipeline> inside = new ArrayList<>();
    private @Nullable Matching lastMatch;

    Chain(Shared shared, @Nullable Chain outer, Scope<Variable> scope) {
        this.shared = shared;
        this.outer = outer;
        this.scope = scope;
    }

    @Override
    public Symbols symbols() {
        return shared.symbols;
    }

    @Override
    public Footprint footprint() {
        return footprint;
    }

    @Override
    public boolean isDistinct(@Nullable Variable variable) {
        return distinct.contains(variable);
    }

    /** Notes that a variable holds another element in each row, until a step multiplies the rows. */
    void noteDistinct(Variable variable) {
        distinct.add(variable);
    }

    @Override
    public Evaluator subquery(Expr.Subquery subquery, Scope<Variable> visible) {
        return SubqueryExpressions.compile(inner(visible.pin()), subquery);
    }

    Compiler compiler() {
        return new Compiler(this, scope);
    }

    /** A chain for a traversal that the next step of this one will run. */
    Chain inner(Scope<Variable> start) {
        return new Chain(shared, this, start);
    }

    void add(Flow flow, Function<Traversal.Admin<?, ?>, Step<?, ?>> step) {
        links.add(new Link(new Pipeline.Stage(step, inside), flow, footprint));
        total.add(footprint);
        footprint = new Footprint();
        inside = new ArrayList<>();
        lastMatch = null;
        if (flow.multiplies()) {
            distinct.clear();
        }
    }

    void apply(Span span, Consumer<Object[]> action) {
        Consumer<Object[]> located = located(span, action);
        add(Flow.PASSES, traversal -> new ApplyStep(traversal, span.brief(), located));
    }

    void expand(Span span, Function<Object[], Rows> expansion) {
        add(
                Flow.MULTIPLIES,
                traversal -> new ExpandStep(traversal, span.brief(), row -> {
                    try {
                        return expansion.apply(row);
                    } catch (CypherException failure) {
                        throw span.locate(failure);
                    }
                }));
    }

    /** Filters by a condition, inside the last step if that is a pattern which can take it. */
    void keep(@Nullable Expr condition) {
        if (condition != null && lastMatch != null && !lastMatch.isOptional()) {
            lastMatch.addCondition(compiler(), condition);
            amendLast();
        } else if (condition != null) {
            Evaluator test = compiler().condition(condition);
            add(
                    Flow.PASSES,
                    traversal -> new KeepStep(traversal, condition.span().brief(), test));
        }
    }

    void addMatch(Matching matching) {
        add(Flow.MULTIPLIES, matching::newStep);
        lastMatch = matching;
    }

    /** The last step, if it is a pattern. */
    @Nullable
    Matching lastMatch() {
        return lastMatch;
    }

    /** Adds a MATCH to the pattern that is the last step. */
    void extendMatch(Matching last, Clause.Match match) {
        distinct.clear();
        last.add(compiler(), match);
        amendLast();
    }

    /** Whether what was just compiled reads what the last step writes, or writes what it reads. */
    boolean dependsOnLast() {
        return links.get(links.size() - 1).footprint.readsOrFeeds(footprint);
    }

    /** Counts what was just compiled as part of the last step. */
    void amendLast() {
        Link last = links.get(links.size() - 1);
        last.footprint.add(footprint);
        last.stage.inside().addAll(inside);
        total.add(footprint);
        footprint = new Footprint();
        inside = new ArrayList<>();
    }

    boolean lastStepGetsOneRow() {
        return links.subList(0, links.size() - 1).stream().noneMatch(link -> link.flow.multiplies());
    }

    boolean writes() {
        return total.writes();
    }

    boolean commits() {
        return links.stream().anyMatch(link -> link.flow == Flow.COMMITS);
    }

    Pipeline build() {
        Pipeline pipeline = new Pipeline(shared.source, Barriers.placeAmong(links));
        if (outer != null) {
            outer.footprint.addSubquery(total);
            outer.inside.add(pipeline);
        }
        return pipeline;
    }

    static Consumer<Object[]> located(Span span, Consumer<Object[]> action) {
        return row -> {
            try {
                action.accept(row);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        };
    }
}
