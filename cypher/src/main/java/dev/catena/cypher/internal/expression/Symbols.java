package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One statement's variables and parameters. Each variable is its own, whatever its name and scope. */
public final class Symbols {
    /** What a variable is known to hold. */
    public enum Content {
        ANYTHING,
        /** A value with no node or relationship in it. */
        NO_ELEMENT,
        NODE,
        RELATIONSHIP
    }

    private final boolean parametersHoldElements;
    private final Map<Variable, Content> contents = new HashMap<>();
    private final List<Expr.Parameter> parameters = new ArrayList<>();
    private final Map<String, Integer> parameterIndexes = new HashMap<>();
    private final Map<Variable, Expression.Length> lengths = new HashMap<>();
    private final Map<Variable, Expression.Length> sizes = new HashMap<>();
    private final Map<Variable, List<@Nullable Variable>> ends = new HashMap<>();
    private int variables;
    private boolean nodesMayAwaitDeletion;

    public Symbols(boolean parametersHoldElements) {
        this.parametersHoldElements = parametersHoldElements;
    }

    /** For a plan of its own that reads the variables so far. It has no parameters yet, and changes nothing here. */
    public Symbols fork() {
        Symbols fork = new Symbols(parametersHoldElements);
        fork.contents.putAll(contents);
        fork.variables = variables;
        fork.nodesMayAwaitDeletion = nodesMayAwaitDeletion;
        return fork;
    }

    public void note(Variable variable, Content content) {
        contents.put(variable, content);
    }

    public Content contentOf(@Nullable Variable variable) {
        return contents.getOrDefault(variable, Content.ANYTHING);
    }

    /** Says how long a variable's path is, so that the path need not be made for that. */
    public void noteLength(Variable path, Expression.Length length) {
        lengths.put(path, length);
    }

    public void noteSize(Variable list, Expression.Length size) {
        sizes.put(list, size);
    }

    /** After an aggregation, the slots that they are made of are gone. */
    public void forgetLengths() {
        lengths.clear();
        sizes.clear();
        ends.clear();
    }

    /** Says which slots a variable's path starts and ends at. One that is not null whenever the path is, is left out. */
    public void noteEnds(Variable path, @Nullable Variable first, @Nullable Variable last) {
        ends.put(path, Arrays.asList(first, last));
    }

    @Nullable
    Variable endOf(@Nullable Variable path, boolean last) {
        List<@Nullable Variable> both = ends.get(path);
        return both == null ? null : both.get(last ? 1 : 0);
    }

    Expression.@Nullable Length lengthOf(@Nullable Variable path) {
        return lengths.get(path);
    }

    Expression.@Nullable Length sizeOf(@Nullable Variable list) {
        return sizes.get(list);
    }

    /** Notes a DELETE that may meet a node which still has relationships. */
    public void noteNodeDeletion() {
        nodesMayAwaitDeletion = true;
    }

    /** Whether the clauses so far may leave deleted nodes in the graph, to wait for their relationships to go. */
    public boolean nodesMayAwaitDeletion() {
        return nodesMayAwaitDeletion;
    }

    boolean parametersHoldElements() {
        return parametersHoldElements;
    }

    public Variable newVariable(String name) {
        int id = variables++;
        // The names that the translator makes up start with a character that no query can have there.
        return new Variable(id, name.startsWith("\0") ? "_" + id : name);
    }

    /** The first mention of each, in the order of their indexes. */
    public List<Expr.Parameter> parameters() {
        return parameters;
    }

    int indexOf(Expr.Parameter parameter) {
        return parameterIndexes.computeIfAbsent(parameter.name(), name -> {
            parameters.add(parameter);
            return parameters.size() - 1;
        });
    }
}
