package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A function of its arguments. It is built up while the table is filled, and never changes afterwards. */
public final class CypherFunction implements Signature {
    /** The code. Unless the function says otherwise, it is not called with a null. */
    @FunctionalInterface
    interface Body {
        @Nullable
        Object apply(Arguments arguments);
    }

    private final String name;
    private final Set<ValueType> resultTypes;
    private final Body body;
    private final List<Set<ValueType>> parameters = new ArrayList<>();
    private int minArguments;
    private boolean variadic;
    private int nullGivingArguments = Integer.MAX_VALUE;
    private boolean deterministic = true;

    CypherFunction(String name, Set<ValueType> resultTypes, Body body) {
        this.name = name;
        this.resultTypes = resultTypes;
        this.body = body;
    }

    CypherFunction takes(Set<ValueType> types) {
        minArguments++;
        return mayTake(types);
    }

    CypherFunction mayTake(Set<ValueType> types) {
        parameters.add(types);
        return this;
    }

    /** The last parameter may be repeated. */
    CypherFunction variadic() {
        variadic = true;
        return this;
    }

    /** Only a null among so many leading arguments makes the result null. A later one must fit its parameter. */
    CypherFunction nullFromFirst(int arguments) {
        nullGivingArguments = arguments;
        return this;
    }

    CypherFunction random() {
        deterministic = false;
        return this;
    }

    /** As it is documented, with capitals. */
    public String name() {
        return name;
    }

    /** Whether the same arguments give the same result throughout one run of a statement. */
    public boolean deterministic() {
        return deterministic;
    }

    @Override
    public int minArguments() {
        return minArguments;
    }

    @Override
    public int maxArguments() {
        return variadic ? Integer.MAX_VALUE : parameters.size();
    }

    @Override
    public Set<ValueType> argumentTypes(int index) {
        return parameters.get(Math.min(index, parameters.size() - 1));
    }

    @Override
    public Set<ValueType> resultTypes() {
        return resultTypes;
    }

    public @Nullable Object apply(StatementClock clock, @Nullable Object[] arguments) {
        for (int index = 0; index < Math.min(arguments.length, nullGivingArguments); index++) {
            if (arguments[index] == null) {
                return null;
            }
        }
        for (int index = 0; index < arguments.length; index++) {
            Types.require(name, argumentTypes(index), arguments[index]);
        }
        return body.apply(new Arguments(clock, arguments));
    }
}
