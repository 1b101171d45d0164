package dev.catena.engine.internal.batch;

import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Which column of a batch holds which variable. Operators that pass their input on add to its layout. */
public final class Layout {
    private final Map<Variable, Integer> columns = new HashMap<>();
    private final List<Variable> variables = new ArrayList<>();

    public static Layout of(Collection<Variable> variables) {
        Layout layout = new Layout();
        variables.forEach(layout::add);
        return layout;
    }

    /** The variable's column, which is new unless it had one. */
    public int add(Variable variable) {
        return columns.computeIfAbsent(variable, added -> {
            variables.add(added);
            return variables.size() - 1;
        });
    }

    public boolean has(Variable variable) {
        return columns.containsKey(variable);
    }

    public int columnOf(Variable variable) {
        Integer column = columns.get(variable);
        if (column == null) {
            throw new IllegalStateException("A plan reads " + variable.name() + " where it is not defined");
        }
        return column;
    }

    public int[] columnsOf(List<Variable> some) {
        return some.stream().mapToInt(this::columnOf).toArray();
    }

    /** Those of its present variables that pass, in order. */
    public List<Variable> variables(Predicate<Variable> wanted) {
        return variables.stream().filter(wanted).toList();
    }
}
