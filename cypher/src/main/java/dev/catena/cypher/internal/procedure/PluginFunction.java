package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.function.Signature;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.cypher.internal.value.Values;
import dev.catena.cypher.plugin.Mode;
import dev.catena.cypher.plugin.Registry;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A function that a plugin registered. */
public final class PluginFunction implements Signature {
    private final Declaration declaration;
    private final Mode mode;
    private final Registry.FunctionBody body;

    PluginFunction(Declaration declaration, Mode mode, Registry.FunctionBody body) {
        this.declaration = declaration;
        this.mode = mode;
        this.body = body;
    }

    public String name() {
        return declaration.name();
    }

    public List<Field> inputs() {
        return declaration.inputs();
    }

    public Field result() {
        return declaration.outputs().get(0);
    }

    public boolean isPure() {
        return mode == Mode.PURE;
    }

    @Override
    public int minArguments() {
        return (int) inputs().stream().filter(input -> !input.optional()).count();
    }

    @Override
    public int maxArguments() {
        return inputs().size();
    }

    @Override
    public Set<ValueType> argumentTypes(int index) {
        return inputs().get(index).types();
    }

    @Override
    public Set<ValueType> resultTypes() {
        return result().types();
    }

    /** A null for an argument that takes none gives null. */
    public @Nullable Object apply(Run run, @Nullable Object[] given) {
        List<@Nullable Object> arguments = Field.bind(inputs(), given);
        PluginCall call = new PluginCall(declaration, mode, true, run, arguments);
        return call.missingArgument() != null
                ? null
                : call.guarded(() -> result().accept(Values.fromJava(body.call(call))));
    }
}
