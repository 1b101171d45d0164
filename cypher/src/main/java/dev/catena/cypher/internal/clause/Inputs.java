package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Located;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.engine.internal.plan.Effect;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The expressions of one write. Each is worked out when its effect asks, and so sees what that has written so far. */
final class Inputs {
    private final List<Expression> expressions = new ArrayList<>();

    /** Gives the index to ask for. */
    int add(Expression expression) {
        expressions.add(expression);
        return expressions.size() - 1;
    }

    Node write(Span span, List<Variable> outputs, Effect effect) {
        return new Node.Write(span.brief(), expressions, outputs, Located.effect(span, effect));
    }

    /** Takes over another's expressions, and gives its effect for the write that has them all. */
    Effect adopt(Inputs other, Effect effect) {
        int offset = expressions.size();
        expressions.addAll(other.expressions);
        return offset == 0 ? effect : row -> effect.apply(new Shifted(row, offset));
    }

    private record Shifted(Effect.Row row, int offset) implements Effect.Row {
        @Override
        public Object state() {
            return row.state();
        }

        @Override
        public @Nullable Object input(int index) {
            return row.input(offset + index);
        }

        @Override
        public void setOutput(int index, @Nullable Object value) {
            row.setOutput(index, value);
        }
    }
}
