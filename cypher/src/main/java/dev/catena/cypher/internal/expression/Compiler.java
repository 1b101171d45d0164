package dev.catena.cypher.internal.expression;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.expression.Footprint.Fact;
import dev.catena.cypher.internal.expression.Footprint.Reach;
import dev.catena.cypher.internal.expression.Symbols.Content;
import dev.catena.cypher.internal.run.Evaluator;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.cypher.internal.value.Operators;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions of one scope, handing each family to its own class. */
public record Compiler(Surroundings surroundings, Scope<Variable> scope) {
    public Evaluator compile(Expr expr) {
        Variable known = expr instanceof Expr.Variable name ? variable(name.name()) : scope.recall(expr);
        if (known != null) {
            int slot = surroundings.symbols().read(known);
            return row -> row[slot];
        } else if (expr instanceof Expr.Literal literal) {
            Object value = literal.value();
            return row -> value;
        } else if (expr instanceof Expr.Parameter parameter) {
            int index = surroundings.symbols().indexOf(parameter);
            return row -> Run.of(row).parameter(index);
        } else if (expr instanceof Expr.Property property) {
            return property(property);
        } else if (expr instanceof Expr.Subquery subquery) {
            return surroundings.subquery(subquery, scope);
        }
        return located(expr.span(), compound(expr));
    }

    /** Compiles a condition, so that a value other than a truth value is an error at its place. */
    public Evaluator condition(Expr expr) {
        Evaluator value = compile(expr);
        return located(expr.span(), row -> Evaluator.truth(value.evaluate(row)));
    }

    public Evaluator[] compileAll(List<Expr> exprs) {
        Evaluator[] evaluators = new Evaluator[exprs.size()];
        for (int index = 0; index < evaluators.length; index++) {
            evaluators[index] = compile(exprs.get(index));
        }
        return evaluators;
    }

    public Variable variable(String name) {
        return Objects.requireNonNull(scope.find(name), name);
    }

    /** A new variable in this scope. */
    public Variable declare(String name) {
        return scope.declare(name, surroundings.symbols().newVariable(name));
    }

    /** A new variable in this scope, for the members of a list. */
    public Variable declareMember(String name, Expr list) {
        Variable member = surroundings.symbols().newVariable(name);
        derive(member, list);
        return scope.declare(name, member);
    }

    /** Notes that a variable will hold an expression's value, or a part of it. */
    public void derive(Variable variable, Expr source) {
        if (holdsNoElement(source)) {
            surroundings.symbols().note(variable, Content.NO_ELEMENT);
        }
    }

    /** Notes that the clause reads a label or a property of an expression's value. */
    public void reads(Expr subject, Fact fact, @Nullable String name) {
        surroundings.footprint().read(fact, name, reachOf(subject));
    }

    public void writes(Expr target, Fact fact, @Nullable String name) {
        surroundings.footprint().write(fact, name, reachOf(target));
    }

    public Compiler inner() {
        return new Compiler(surroundings, scope.inner());
    }

    /** Gives a failure the place of the innermost expression that it came from. */
    public static Evaluator located(Span span, Evaluator evaluator) {
        return row -> {
            try {
                return evaluator.evaluate(row);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        };
    }

    private Reach reachOf(Expr subject) {
        if (subject instanceof Expr.Variable name && surroundings.isDistinct(scope.find(name.name()))) {
            return Reach.OWN_ROW;
        }
        return holdsNoElement(subject) ? Reach.NONE : Reach.ANY;
    }

    /** No function or operator makes a node or a relationship out of other values. */
    private boolean holdsNoElement(Expr expr) {
        Symbols symbols = surroundings.symbols();
        return !Trees.any(
                expr,
                part -> part instanceof Expr.Subquery
                        || (part instanceof Expr.Parameter && symbols.parametersHoldElements())
                        || (part instanceof Expr.Variable name
                                && symbols.contentOf(scope.find(name.name())) != Content.NO_ELEMENT));
    }

    private Evaluator property(Expr.Property property) {
        String key = property.key();
        Span span = property.span();
        Evaluator subject = compile(property.subject());
        reads(property.subject(), Fact.PROPERTY, key);
        return row -> {
            try {
                return Operators.property(subject.evaluate(row), key);
            } catch (CypherException failure) {
                throw span.locate(failure);
            }
        };
    }

    private Evaluator compound(Expr expr) {
        if (expr instanceof Expr.Binary binary) {
            return Operations.binary(this, binary);
        } else if (expr instanceof Expr.Unary unary) {
            return Operations.unary(this, unary);
        } else if (expr instanceof Expr.Logical logical) {
            return Conditions.logical(this, logical);
        } else if (expr instanceof Expr.ComparisonChain chain) {
            return Conditions.chain(this, chain);
        } else if (expr instanceof Expr.Case choice) {
            return Conditions.choice(this, choice);
        } else if (expr instanceof Expr.HasLabels test) {
            return Predicates.labels(this, test);
        } else if (expr instanceof Expr.IsTyped test) {
            return Predicates.type(this, test);
        } else if (expr instanceof Expr.Call call) {
            return FunctionCalls.compile(this, call);
        } else if (expr instanceof Expr.Comprehension comprehension) {
            return Iterations.comprehension(this, comprehension);
        } else if (expr instanceof Expr.Quantified quantified) {
            return Iterations.quantified(this, quantified);
        } else if (expr instanceof Expr.Reduce reduce) {
            return Iterations.reduce(this, reduce);
        }
        return Containers.compile(this, expr);
    }
}
