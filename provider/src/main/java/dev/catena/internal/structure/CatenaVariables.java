package dev.catena.internal.structure;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.GraphVariableHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** Graph variables. They are read and written in the caller's transaction, and the last commit wins. */
final class CatenaVariables implements Graph.Variables {
    private final GraphAccess access;

    CatenaVariables(GraphAccess access) {
        this.access = access;
    }

    @Override
    public Set<String> keys() {
        return asMap().keySet();
    }

    @Override
    @SuppressWarnings("unchecked") // The caller names the type.
    public <R> Optional<R> get(String key) {
        return Optional.ofNullable((R) asMap().get(key));
    }

    @Override
    public void set(String key, Object value) {
        GraphVariableHelper.validateVariable(key, value);
        try {
            access.writing().setVariable(key, value);
        } catch (IllegalArgumentException unstorable) {
            throw Graph.Variables.Exceptions.dataTypeOfVariableValueNotSupported(value, unstorable);
        }
    }

    @Override
    public void remove(String key) {
        if (asMap().containsKey(key)) {
            access.writing().setVariable(key, null);
        }
    }

    @Override
    public Map<String, Object> asMap() {
        return Collections.unmodifiableMap(access.transaction().variables());
    }

    @Override
    public String toString() {
        return StringFactory.graphVariablesString(this);
    }
}
