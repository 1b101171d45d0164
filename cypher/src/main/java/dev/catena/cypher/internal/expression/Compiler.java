package dev.catena.cypher.internal.expression;

import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.plan.Expressions;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions of one scope, handing each family to its own class. */
public record Compiler(Surroundings surroundings, Scope<Variable> scope) {
    public Expression compile(Expr expr) {
        Variable known = expr instanceof Expr.Variable name ? variable(name.name()) : scope.recall(expr);
        if (known != null) {
            return known;
        } else if (expr instanceof Expr.Literal literal) {
            return new Expression.Constant(literal.value());
        } else if (expr instanceof Expr.Parameter parameter) {
            return new Expression.Parameter(surroundings.symbols().indexOf(parameter), parameter.name());
        } else if (expr instanceof Expr.Property property) {
            return property(property);
        } else if (expr instanceof Expr.Subquery subquery) {
            return surroundings.subquery(subquery, scope);
        }
        return compound(expr);
    }

    /** Compiles a condition, so that a value other than a truth value is an error at its place. */
    public Expression condition(Expr expr) {
        return Conditions.truth(expr.span(), compile(expr));
    }

    /** As {@link #condition}, where it matters only whether that is true. */
    public Expression filter(Expr expr) {
        return ImpliedConditions.filter(this, expr);
    }

    public List<Expression> compileAll(List<Expr> exprs) {
        List<Expression> compiled = new ArrayList<>(exprs.size());
        for (Expr expr : exprs) {
            compiled.add(compile(expr));
        }
        return compiled;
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
            surroundings.symbols().note(variable, Symbols.Content.NO_ELEMENT);
        }
    }

    /** Notes that the clause reads a label or a property of an expression's value. */
    public void reads(Expr subject, Footprint.Fact fact, @Nullable String name) {
        surroundings.footprint().read(fact, name, reachOf(subject));
    }

    public void writes(Expr target, Footprint.Fact fact, @Nullable String name) {
        surroundings.footprint().write(fact, name, reachOf(target));
    }

    public Compiler inner() {
        return new Compiler(surroundings, scope.inner());
    }

    /** Lets a body use a value several times that is worked out once. */
    Expression sharing(Expression value, UnaryOperator<Expression> body) {
        boolean cheap = Expressions.children(value).isEmpty()
                && !(value instanceof Expression.Call || value instanceof Expression.Subquery);
        if (cheap || (value instanceof Expression.Property property && property.subject() instanceof Variable)) {
            return body.apply(value);
        }
        Variable variable = surroundings.symbols().newVariable("value");
        return new Expression.Let(variable, value, body.apply(variable));
    }

    private Footprint.Reach reachOf(Expr subject) {
        if (subject instanceof Expr.Variable name && surroundings.isDistinct(scope.find(name.name()))) {
            return Footprint.Reach.OWN_ROW;
        }
        return holdsNoElement(subject) ? Footprint.Reach.NONE : Footprint.Reach.ANY;
    }

    /** No function or operator makes a node or a relationship out of other values. */
    private boolean holdsNoElement(Expr expr) {
        Symbols symbols = surroundings.symbols();
        return !Trees.any(
                expr,
                part -> part instanceof Expr.Subquery
                        || (part instanceof Expr.Parameter && symbols.parametersHoldElements())
                        || (part instanceof Expr.Variable name
                                && symbols.contentOf(scope.find(name.name())) != Symbols.Content.NO_ELEMENT));
    }

    private Expression property(Expr.Property property) {
        String key = property.key();
        Expression subject = compile(property.subject());
        reads(property.subject(), Footprint.Fact.PROPERTY, key);
        return new Expression.Property(
                subject, key, Located.function(property.span(), (run, values) -> Operators.property(values[0], key)));
    }

    private Expression compound(Expr expr) {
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
