package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.expression.Compiler;
import dev.catena.cypher.internal.expression.Footprint;
import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Change;
import dev.catena.cypher.internal.syntax.Expr;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** SET and REMOVE. The items take effect one after another. */
final class SetClause {
    private SetClause() {}

    static Consumer<Object[]> compile(Compiler compiler, List<Change> changes) {
        List<Consumer<Object[]>> actions = changes.stream()
                .map(change -> Chain.located(change.target().span(), compile(compiler, change)))
                .toList();
        return row -> actions.forEach(action -> action.accept(row));
    }

    private static Consumer<Object[]> compile(Compiler compiler, Change change) {
        Evaluator target = compiler.compile(change.target());
        Footprint footprint = compiler.surroundings().footprint();
        if (change instanceof Change.Property property) {
            Evaluator key = compiler.compile(property.key());
            Evaluator value = compiler.compile(property.value());
            touch(footprint, Fact.PROPERTY, property.key() instanceof Expr.Literal name ? "" + name.value() : null);
            return row ->
                    Run.of(row).writer().setProperty(target.evaluate(row), key.evaluate(row), value.evaluate(row));
        } else if (change instanceof Change.Properties properties) {
            Evaluator map = compiler.compile(properties.map());
            touch(footprint, Fact.PROPERTY, null);
            return row ->
                    Run.of(row).writer().setProperties(target.evaluate(row), map.evaluate(row), properties.replace());
        }
        Change.Relabel relabel = (Change.Relabel) change;
        relabel.labels().forEach(label -> touch(footprint, Fact.LABEL, label));
        return row -> Run.of(row).writer().relabel(target.evaluate(row), relabel.labels(), relabel.add());
    }

    /** A write counts as a read too, because the order of two writes to one thing shows. */
    private static void touch(Footprint footprint, Fact fact, @Nullable String name) {
        footprint.read(fact, name);
        footprint.write(fact, name);
    }
}
