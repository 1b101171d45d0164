package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.expression.Surroundings;
import dev.catena.cypher.internal.expression.Symbols;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The nodes of one plan so far. What is compiled between two additions is taken to belong to the second. */
final class Chain implements Surroundings {
    /** What all the chains of a statement have in common. */
    record Shared(Symbols symbols, Procedures procedures, Query statement) {
        Shared with(Symbols other) {
            return new Shared(other, procedures, statement);
        }
    }

    /** What one part of a clause has become, with what it touches. */
    record Link(List<Node> nodes, String text, Flow flow, Footprint footprint) {}

    final Shared shared;
    Scope<Variable> scope;
    private final @Nullable Chain outer;
    private final List<Link> links = new ArrayList<>();
    private final Footprint total = new Footprint();
    private final Set<Variable> distinct = new HashSet<>();
    private Footprint footprint = new Footprint();
    private @Nullable Variable csvLine;

    Chain(Shared shared, @Nullable Chain outer, Scope<Variable> scope) {
        this.shared = shared;
        this.outer = outer;
        this.scope = scope;
        this.csvLine = outer == null ? null : outer.csvLine;
    }

    @Override
    public @Nullable Variable csvLine() {
        return csvLine;
    }

    void setCsvLine(@Nullable Variable line) {
        csvLine = line;
    }

    @Override
    public Symbols symbols() {
        return shared.symbols;
    }

    @Override
    public Procedures procedures() {
        return shared.procedures;
    }

    @Override
    public Footprint footprint() {
        return footprint;
    }

    @Override
    public boolean isDistinct(@Nullable Variable variable) {
        return distinct.contains(variable);
    }

    /** Notes that a variable holds another element in each row, until a link multiplies the rows. */
    void noteDistinct(Variable variable) {
        distinct.add(variable);
    }

    @Override
    public Expression subquery(Expr.Subquery subquery, Scope<Variable> visible) {
        return SubqueryExpressions.compile(inner(visible.pin()), subquery);
    }

    Compiler compiler() {
        return new Compiler(this, scope);
    }

    /** A chain for a plan that the next link of this one will run. */
    Chain inner(Scope<Variable> start) {
        return new Chain(shared, this, start);
    }

    void add(Flow flow, String text, List<Node> nodes) {
        links.add(new Link(nodes, text, flow, footprint));
        total.add(footprint);
        footprint = new Footprint();
        if (flow.multiplies()) {
            distinct.clear();
        }
    }

    void add(Flow flow, Span span, Node node) {
        add(flow, span.brief(), List.of(node));
    }

    /** Adds a link that has an effect for each row. */
    void write(Span span, Inputs inputs, List<Variable> outputs, Effect effect) {
        add(Flow.PASSES, span, inputs.write(span, outputs, effect));
    }

    void keep(@Nullable Expr condition) {
        if (condition != null) {
            add(Flow.PASSES, condition.span(), new Node.Filter(compiler().filter(condition)));
        }
    }

    /** Whether what was just compiled reads what the last link writes, or writes what it reads. */
    boolean dependsOnLast() {
        return links.get(links.size() - 1).footprint.readsOrFeeds(footprint);
    }

    /** Counts what was just compiled as part of the last link. */
    void amendLast() {
        links.get(links.size() - 1).footprint.add(footprint);
        total.add(footprint);
        footprint = new Footprint();
    }

    boolean lastLinkGetsOneRow() {
        return links.subList(0, links.size() - 1).stream().noneMatch(link -> link.flow.multiplies());
    }

    boolean writes() {
        return total.writes();
    }

    boolean isInner() {
        return outer != null;
    }

    boolean commits() {
        return links.stream().anyMatch(link -> link.flow == Flow.COMMITS);
    }

    /** With the barriers that they need. */
    List<Link> links() {
        return Barriers.placeAmong(links);
    }

    /** Ends an inner chain. */
    Plan build() {
        Objects.requireNonNull(outer).footprint.addSubquery(total);
        return new Plan(links().stream().flatMap(link -> link.nodes.stream()).toList());
    }
}
