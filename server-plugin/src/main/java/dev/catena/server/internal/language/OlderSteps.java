package dev.catena.server.internal.language;

import java.util.Arrays;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode.Instruction;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * Rewrites the steps that TinkerPop 3.7's drivers send and 3.8 no longer has.
 *
 * <pre>
 * none()                                 discard()
 * store(x).by(k), aggregate(local, x)    local(aggregate(x).by(k))
 * aggregate(global, x)                   aggregate(x)
 * has(key, traversal)                    filter(values(key).traversal)
 * </pre>
 */
final class OlderSteps {
    static final Set<String> REMOVED = Set.of("store");

    private OlderSteps() {}

    static Bytecode rewrite(Bytecode old) {
        Bytecode rewritten = new Bytecode();
        rewritten.getSourceInstructions().addAll(old.getSourceInstructions());
        // Where by() goes: into the child, while the last step is one that was wrapped in local().
        Bytecode modulated = rewritten;
        for (Instruction step : old.getStepInstructions()) {
            Object[] arguments = Arrays.stream(step.getArguments())
                    .map(argument -> argument instanceof Bytecode child ? rewrite(child) : argument)
                    .toArray();
            if (step.getOperator().equals("by")) {
                modulated.addStep("by", arguments);
            } else {
                Bytecode target = add(rewritten, step.getOperator(), arguments);
                modulated = step.getOperator().equals("as") ? modulated : target;
            }
        }
        return rewritten;
    }

    private static Bytecode add(Bytecode out, String name, Object[] arguments) {
        boolean scoped = name.equals("aggregate") && arguments.length == 2;
        if ((name.equals("store") && arguments.length == 1) || (scoped && arguments[0] == Scope.local)) {
            Bytecode child = new Bytecode();
            child.addStep("aggregate", arguments[arguments.length - 1]);
            out.addStep("local", child);
            return child;
        }
        if (scoped) {
            out.addStep(name, arguments[1]);
        } else if (name.equals("none") && arguments.length == 0) {
            out.addStep("discard");
        } else if (name.equals("has") && arguments.length == 2 && arguments[1] instanceof Bytecode test) {
            out.addStep("filter", startingAt(arguments[0], test));
        } else {
            out.addStep(name, arguments);
        }
        return out;
    }

    private static Bytecode startingAt(Object key, Bytecode test) {
        Bytecode child = new Bytecode();
        if (key instanceof T token) {
            child.addStep(token.name());
        } else {
            child.addStep("values", key);
        }
        child.getStepInstructions().addAll(test.getStepInstructions());
        return child;
    }
}
