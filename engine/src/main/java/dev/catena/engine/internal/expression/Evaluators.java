package dev.catena.engine.internal.expression;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.SimilarityFunction;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.engine.internal.run.Evaluator;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.engine.internal.run.PlanCompiler;
import java.util.List;
import java.util.Objects;

/** Compiles the expressions of one layout. */
public record Evaluators(PlanCompiler compiler, Layout layout, List<Pipeline> inside) {
    Execution execution() {
        return compiler.execution();
    }

    public Evaluator of(Expression expression) {
        if (expression instanceof Variable variable) {
            return new ColumnValue(layout.columnOf(variable));
        } else if (expression instanceof Expression.Constant constant) {
            return new FixedValue(execution(), false, constant::value);
        } else if (expression instanceof Expression.Parameter parameter) {
            Execution execution = execution();
            return new FixedValue(
                    execution, false, () -> Objects.requireNonNull(execution.parameters())[parameter.index()]);
        } else if (expression instanceof Expression.Property property) {
            return new PropertyValue(this, property);
        } else if (expression instanceof Expression.HasLabel test) {
            return new LabelTest(this, test);
        } else if (expression instanceof Expression.Compare test) {
            return test.comparison() == Comparison.WITHIN
                    ? new MembershipTest(this, test)
                    : new ComparisonTest(this, test);
        } else if (expression instanceof Expression.Call call) {
            return call(call);
        } else if (expression instanceof Expression.Arithmetic arithmetic) {
            return new ArithmeticValue(this, arithmetic);
        } else if (expression instanceof Expression.Junction junction) {
            return new JunctionTest(execution(), junction.any(), all(junction.operands()));
        } else if (expression instanceof Expression.Not not) {
            return new Negation(execution(), of(not.operand()));
        } else if (expression instanceof Expression.IsNull test) {
            return new NullTest(execution(), of(test.operand()));
        }
        return ofRarer(expression);
    }

    private Evaluator ofRarer(Expression expression) {
        if (expression instanceof Expression.Once once) {
            Evaluator value = of(once.value());
            Batch row = new Batch();
            return new FixedValue(execution(), true, () -> {
                row.reset(1);
                return value.evaluate(row, Batch.ALL_ROWS, 1).get(0);
            });
        } else if (expression instanceof Expression.Prefix prefix) {
            return of(prefix.list());
        } else if (expression instanceof Expression.Length length) {
            return new LengthValue(this, length);
        } else if (expression instanceof Expression.Id id) {
            return new IdValue(this, id);
        } else if (expression instanceof Expression.OfLabels value) {
            return new LabelsValue(this, value);
        } else if (expression instanceof Expression.Case choice) {
            return new Choice(execution(), all(choice.conditions()), all(choice.results()), of(choice.otherwise()));
        } else if (expression instanceof Expression.Coalesce coalesce) {
            return new FirstPresent(execution(), all(coalesce.operands()));
        } else if (expression instanceof Expression.Let let) {
            return new Binding(of(let.value()), layout.add(let.variable()), of(let.body()));
        } else if (expression instanceof Expression.Comprehension loop) {
            return new ListComprehension(this, loop);
        } else if (expression instanceof Expression.Quantified loop) {
            return new QuantifiedTest(this, loop);
        } else if (expression instanceof Expression.Reduce loop) {
            return new Reduction(this, loop);
        } else if (expression instanceof Expression.Subquery subquery) {
            return SubqueryValue.of(this, subquery);
        } else if (expression instanceof Expression.Visited test) {
            return new VisitedTest(this, test);
        } else if (expression instanceof Expression.Disjoint pair) {
            return new DisjointTest(execution(), layout.columnOf(pair.first()), layout.columnOf(pair.second()));
        }
        Expression.Share share = (Expression.Share) expression;
        return new ShareTest(execution(), layout.columnOf(share.element()), share.number(), share.shares());
    }

    private Evaluator[] all(List<Expression> expressions) {
        Evaluator[] all = new Evaluator[expressions.size()];
        for (int i = 0; i < all.length; i++) {
            all[i] = of(expressions.get(i));
        }
        return all;
    }

    private Evaluator call(Expression.Call call) {
        Evaluator plain = new FunctionCall(execution(), call.function(), all(call.arguments()));
        // A row may be worked out twice, and each argument is compiled twice.
        return call.function() instanceof SimilarityFunction function
                        && !execution().writes
                        && call.arguments().stream().allMatch(Evaluators::isSimple)
                ? new SimilarityValue(this, call, function, plain)
                : plain;
    }

    private static boolean isSimple(Expression argument) {
        return !Uses.of(argument).isVolatile()
                && !Uses.of(argument).hasSubquery()
                && !Expressions.any(
                        argument,
                        part -> part instanceof Expression.Call inner
                                && inner.function() instanceof SimilarityFunction);
    }
}
