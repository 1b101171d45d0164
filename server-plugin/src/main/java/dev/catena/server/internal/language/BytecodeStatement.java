package dev.catena.server.internal.language;

import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.Runner;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import java.util.Collections;
import java.util.Iterator;
import org.apache.tinkerpop.gremlin.jsr223.JavaTranslator;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.GraphOp;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** A driver's traversal. Its results are traversers, so that repeats travel as a count. */
final class BytecodeStatement implements Statement {
    private final Bytecode bytecode;
    private final Rules rules;

    BytecodeStatement(Bytecode bytecode, Rules rules) {
        this.bytecode = bytecode;
        this.rules = rules;
    }

    @Override
    public String language() {
        return Runner.BYTECODE;
    }

    @Override
    public String text() {
        return bytecode.toString();
    }

    @Override
    public Effect prepare(ServedGraph graph) {
        if (GraphOp.TX_COMMIT.equals(bytecode)) {
            return Effect.COMMITS;
        } else if (GraphOp.TX_ROLLBACK.equals(bytecode)) {
            return Effect.ROLLS_BACK;
        } else if (bytecode.getStepInstructions().isEmpty()) {
            throw new Problem(ProblemKind.QUERY, "The traversal has no steps");
        }
        return rules.checkValue(bytecode);
    }

    @Override
    public Results run(ServedGraph graph) {
        if (bytecode.getStepInstructions().isEmpty()) {
            return Results.of(Collections.emptyIterator());
        }
        Traversal.Admin<?, ?> traversal = JavaTranslator.of(graph.source()).translate(OlderSteps.rewrite(bytecode));
        Iterator<Traverser<?>> traversers = new Iterator<>() {
            @Override
            public boolean hasNext() {
                return traversal.hasNext();
            }

            @Override
            public Traverser<?> next() {
                return traversal.nextTraverser();
            }
        };
        return Results.of(traversers, () -> CloseableIterator.closeIterator(traversal));
    }
}
