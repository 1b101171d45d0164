package dev.catena.cypher.internal.check;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.Operator;
import dev.catena.cypher.internal.syntax.Scope;
import dev.catena.cypher.internal.value.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives expressions their types, in one scope. */
record ExpressionChecker(Checker checker, Scope<Type> scope) {
    private static final Type WITHOUT_PROPERTIES =
            Type.BOOLEAN.or(Type.NUMBER).or(Type.STRING).or(Type.LIST);
    private static final Type SCALABLE = Type.NUMBER.or(Type.of(ValueType.DURATION));

    Type expect(Expr expr, Type expected) {
        Type found = typeOf(expr);
        if (!found.mayBe(expected)) {
            throw Faults.mismatch(expr, expected, found);
        }
        return found;
    }

    /** Checks an expression that stands where a truth value is wanted, which a bare pattern may. */
    Type condition(@Nullable Expr expr) {
        if (expr instanceof Expr.Subquery pattern && pattern.form() == Expr.Subquery.Form.PATTERN) {
            checker.subquery(pattern, scope);
        } else if (expr != null) {
            expect(expr, Type.BOOLEAN);
        }
        return Type.BOOLEAN;
    }

    Type typeOf(Expr expr) {
        Type known = scope.recall(expr);
        if (known != null) {
            return known;
        } else if (expr instanceof Expr.Literal literal) {
            return literal.value() == null ? Type.ANY : Type.of(ValueType.of(literal.value()));
        } else if (expr instanceof Expr.Variable variable) {
            return variable(variable);
        } else if (expr instanceof Expr.Property property) {
            return property(property);
        } else if (expr instanceof Expr.Unary unary) {
            return unary(unary);
        } else if (expr instanceof Expr.Binary binary) {
            return binary(binary);
        } else if (expr instanceof Expr.Logical logical) {
            logical.children().forEach(this::condition);
            return Type.BOOLEAN;
        } else if (expr instanceof Expr.Call || expr instanceof Expr.CountStar) {
            return new CallChecker(this).function(expr);
        } else if (expr instanceof Expr.Subquery subquery) {
            if (subquery.form() == Expr.Subquery.Form.PATTERN) {
                throw expr.span()
                        .unexpected(
                                "A pattern can only be a condition: expected EXISTS { }, COUNT { } or [p = ... | p]");
            }
            return checker.subquery(subquery, scope);
        } else if (expr instanceof Expr.HasLabels test) {
            return labelTest(test);
        } else if (expr instanceof Expr.Case choice) {
            return choice(choice);
        } else if (expr instanceof Expr.Comprehension
                || expr instanceof Expr.Quantified
                || expr instanceof Expr.Reduce) {
            return iteration(expr);
        }
        return container(expr);
    }

    void dynamicNames(Labels labels) {
        for (Labels.Dynamic dynamic : labels.dynamics()) {
            Type members = expect(dynamic.value(), Type.STRING.or(Type.LIST)).members();
            if (!members.mayBe(Type.STRING)) {
                throw Faults.mismatch(dynamic.value(), Type.STRING, members);
            }
        }
    }

    private Type labelTest(Expr.HasLabels test) {
        dynamicNames(test.labels());
        Type subject = expect(test.subject(), Type.ENTITY);
        if (subject.isOnly(Type.NODE) || subject.isOnly(Type.RELATIONSHIP)) {
            checker.mentions.labels(test.labels(), subject.isOnly(Type.NODE) ? Mention.Sort.LABEL : Mention.Sort.TYPE);
        }
        return Type.BOOLEAN;
    }

    private Type container(Expr expr) {
        List<Type> parts = expr.children().stream().map(this::typeOf).toList();
        if (expr instanceof Expr.ListOf) {
            return parts.stream().reduce(Type::or).orElse(Type.ANY).list();
        } else if (expr instanceof Expr.MapProjection projection
                && !parts.get(0).mayBe(Type.MAP_LIKE)) {
            throw Faults.mismatch(projection.subject(), Type.MAP_LIKE, parts.get(0));
        } else if (expr instanceof Expr.MapOf || expr instanceof Expr.MapProjection) {
            return Type.MAP;
        } else if (expr instanceof Expr.Slice) {
            return Type.LIST;
        }
        return expr instanceof Expr.ComparisonChain || expr instanceof Expr.IsTyped ? Type.BOOLEAN : Type.ANY;
    }

    private Type variable(Expr.Variable variable) {
        Type type = scope.find(variable.name());
        if (type == null) {
            throw Faults.undefined(variable);
        }
        return type;
    }

    private Type property(Expr.Property property) {
        Type subject = typeOf(property.subject());
        if (subject.isOnly(Type.PATH)) {
            throw Faults.mismatch(property.subject(), Type.MAP_LIKE, subject);
        } else if (subject.isOnly(WITHOUT_PROPERTIES)) {
            throw property.span()
                    .error(
                            CypherException.Type.TYPE_ERROR,
                            "InvalidArgumentType",
                            "Type mismatch: expected a value with properties but found " + subject);
        } else if (subject.isOnly(Type.ENTITY)) {
            checker.mentions.key(
                    property.key(), property.span(), property.span().end());
        }
        return Type.ANY;
    }

    private Type unary(Expr.Unary unary) {
        return switch (unary.operator()) {
            case NOT -> condition(unary.operand());
            case NEGATE, PLUS -> expect(unary.operand(), SCALABLE);
            default -> {
                typeOf(unary.operand());
                yield Type.BOOLEAN;
            }
        };
    }

    private Type binary(Expr.Binary binary) {
        Operator operator = binary.operator();
        Type operand =
                switch (operator) {
                    case MULTIPLY, DIVIDE -> SCALABLE;
                    case MODULO, POWER -> Type.NUMBER;
                    case CONCATENATE -> Type.STRING.or(Type.LIST);
                    default -> Type.ANY;
                };
        Type left = expect(binary.left(), operand);
        Type right = expect(binary.right(), operator == Operator.IN ? Type.LIST : operand);
        if (operator.precedence() <= Operator.IN.precedence()) {
            return Type.BOOLEAN;
        } else if (left.isOnly(Type.INTEGER) && right.isOnly(Type.INTEGER) && operator != Operator.POWER) {
            return Type.INTEGER;
        }
        return left.isOnly(Type.NUMBER) && right.isOnly(Type.NUMBER) ? Type.NUMBER : Type.ANY;
    }

    private Type choice(Expr.Case choice) {
        ExpressionChecker conditions =
                choice.subject() == null ? this : with(Expr.Case.SUBJECT, typeOf(choice.subject()));
        choice.conditions().forEach(conditions::condition);
        return choice.results().stream().map(this::typeOf).reduce(typeOf(choice.otherwise()), Type::or);
    }

    private Type iteration(Expr expr) {
        if (expr instanceof Expr.Comprehension comprehension) {
            Type members = expect(comprehension.source(), Type.LIST).members();
            ExpressionChecker inside = with(comprehension.variable(), members);
            inside.condition(perMember(comprehension.where()));
            perMember(comprehension.result());
            return (comprehension.result() == null ? members : inside.typeOf(comprehension.result())).list();
        } else if (expr instanceof Expr.Quantified quantified) {
            Type members = expect(quantified.source(), Type.LIST).members();
            return with(quantified.variable(), members).condition(perMember(quantified.where()));
        }
        Expr.Reduce reduce = (Expr.Reduce) expr;
        typeOf(reduce.initial());
        perMember(reduce.step());
        with(reduce.variable(), expect(reduce.source(), Type.LIST).members())
                .with(reduce.accumulator(), Type.ANY)
                .typeOf(reduce.step());
        return Type.ANY;
    }

    /** Refuses aggregates in what is worked out for each member of a list. */
    static @Nullable Expr perMember(@Nullable Expr expr) {
        if (expr != null && Calls.hasAggregate(expr)) {
            throw expr.span().error("InvalidAggregation", "An aggregate cannot be applied to each member of a list");
        }
        return expr;
    }

    private ExpressionChecker with(String name, Type type) {
        Scope<Type> inner = scope.inner();
        inner.declare(name, type);
        return new ExpressionChecker(checker, inner);
    }
}
