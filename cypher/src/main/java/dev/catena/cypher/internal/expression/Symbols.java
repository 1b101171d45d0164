package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One statement's variables and parameters, and the order in which its translation read the variables. */
public final class Symbols {
    /** What a variable is known to hold. */
    public enum Content {
        ANYTHING,
        /** A value with no node or relationship in it. */
        NO_ELEMENT,
        RELATIONSHIP
    }

    private final boolean parametersHoldElements;
    private final Map<Variable, Content> contents = new HashMap<>();
    private final List<Expr.Parameter> parameters = new ArrayList<>();
    private final Map<String, Integer> parameterIndexes = new HashMap<>();
    private final List<Variable> reads = new ArrayList<>();
    private final Map<Variable, Integer> lastReads = new HashMap<>();
    private int width = Run.FIRST_FREE_SLOT;
    private boolean nodesMayAwaitDeletion;

    public Symbols(boolean parametersHoldElements) {
        this.parametersHoldElements = parametersHoldElements;
    }

    public void note(Variable variable, Content content) {
        contents.put(variable, content);
    }

    public Content contentOf(@Nullable Variable variable) {
        return contents.getOrDefault(variable, Content.ANYTHING);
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
        return new Variable(name, width++);
    }

    /** How many slots a row needs. */
    public int width() {
        return width;
    }

    /** The first mention of each, in the order of {@link Run#parameter}. */
    public List<Expr.Parameter> parameters() {
        return parameters;
    }

    /** Notes that something will read the variable, and gives its slot. */
    public int read(Variable variable) {
        lastReads.put(variable, reads.size());
        reads.add(variable);
        return variable.slot();
    }

    /** The present moment, for the questions below. */
    public int mark() {
        return reads.size();
    }

    public Set<Variable> readSince(int mark) {
        return new LinkedHashSet<>(reads.subList(mark, reads.size()));
    }

    public boolean isReadSince(Variable variable, int mark) {
        return lastReads.getOrDefault(variable, -1) >= mark;
    }

    int indexOf(Expr.Parameter parameter) {
        return parameterIndexes.computeIfAbsent(parameter.name(), name -> {
            parameters.add(parameter);
            return parameters.size() - 1;
        });
    }
}
