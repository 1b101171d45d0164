package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Labels;
import java.util.ArrayList;
import java.util.List;

/** Parses label expressions, including the older {@code :A:B} and {@code :A|:B}. */
final class LabelParser {
    private LabelParser() {}

    /** What follows the colon. */
    static Labels labels(Tokens tokens) {
        List<Labels> alternatives = new ArrayList<>();
        alternatives.add(conjunction(tokens));
        while (tokens.acceptAlternativeBar()) {
            tokens.acceptQuietly(":");
            alternatives.add(conjunction(tokens));
        }
        return alternatives.size() == 1 ? alternatives.get(0) : new Labels.Any(alternatives);
    }

    private static Labels conjunction(Tokens tokens) {
        List<Labels> operands = new ArrayList<>();
        do {
            operands.add(operand(tokens));
        } while (tokens.acceptQuietly("&") || tokens.acceptQuietly(":"));
        return operands.size() == 1 ? operands.get(0) : new Labels.All(operands);
    }

    private static Labels operand(Tokens tokens) {
        if (tokens.acceptQuietly("!")) {
            return new Labels.Not(tokens.nested(2, () -> operand(tokens)));
        } else if (tokens.acceptQuietly("%")) {
            return new Labels.Wildcard();
        } else if (tokens.acceptQuietly("(")) {
            Labels inner = tokens.nested(4, () -> labels(tokens));
            tokens.expect(")");
            return inner;
        }
        return new Labels.Name(tokens.here(), tokens.name("a label or a relationship type"));
    }
}
