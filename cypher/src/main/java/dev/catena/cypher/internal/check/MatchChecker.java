package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.PathPattern.Entity;
import dev.catena.cypher.internal.syntax.PathPattern.Node;
import dev.catena.cypher.internal.syntax.PathPattern.Relationship;
import dev.catena.cypher.internal.syntax.PathPattern.Repeated;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks one MATCH and declares its variables. Its conditions may read any of them, so they are checked last. */
final class MatchChecker {
    private final Checker checker;
    private final Scope<Type> scope;
    private final boolean mayDeclare;
    private final Set<String> relationships = new HashSet<>();
    private final List<Runnable> conditions = new ArrayList<>();

    MatchChecker(Checker checker, Scope<Type> scope, boolean mayDeclare) {
        this.checker = checker;
        this.scope = scope;
        this.mayDeclare = mayDeclare;
    }

    void check(Clause.Match match) {
        match.paths().forEach(this::path);
        conditions.forEach(Runnable::run);
        new ExpressionChecker(checker, scope).condition(match.where());
    }

    /** MATCH and MERGE need to know the keys before they have a parameter's value. */
    static void refuseParameter(Entity entity) {
        if (entity.properties() instanceof Expr.Parameter parameter) {
            throw parameter
                    .span()
                    .error("InvalidParameterUse", "A parameter cannot be a pattern here: expected {key: $map.key}");
        }
    }

    private void path(PathPattern path) {
        boolean oneLink = path.links().size() == 1 && !(path.links().get(0) instanceof PathPattern.Adjacent);
        if (path.selection().isFunction() && !oneLink) {
            throw path.span().unsupported("A shortest path expected exactly one relationship or quantified part");
        }
        for (int index = 0; index < path.nodes().size(); index++) {
            single(path.nodes().get(index), Type.NODE);
            PathPattern.Link link = index < path.links().size() ? path.links().get(index) : null;
            if (link instanceof Relationship relationship) {
                single(relationship, Type.RELATIONSHIP);
            } else if (link instanceof Repeated repeated) {
                repeated(repeated);
            }
        }
        if (path.variable() != null) {
            Faults.declareNew(scope, path.span(), path.variable(), Type.PATH);
        }
        checkLater(path, scope);
    }

    private void single(Entity entity, Type type) {
        String name = entity.variable();
        if (name == null) {
            return;
        }
        Type known = scope.find(name);
        if (known == null && !mayDeclare) {
            throw entity.span()
                    .error("UndefinedVariable", "Variable `" + name + "` is not defined; EXISTS { } may introduce it");
        } else if (known == null) {
            scope.declare(name, type);
        } else if (!known.mayBe(type)) {
            throw entity.span()
                    .error("VariableTypeConflict", "Variable `" + name + "` is a " + known + ": expected a " + type);
        }
        if (entity instanceof Relationship && !relationships.add(name)) {
            throw entity.span()
                    .error("RelationshipUniquenessViolation", "Relationship `" + name + "` cannot fill two places");
        }
    }

    private void repeated(Repeated repeated) {
        Scope<Type> inside = scope.inner();
        Set<String> nodes = new HashSet<>();
        for (Entity entity : repeated.body().entities()) {
            String name = entity.variable();
            if (name == null || (entity instanceof Node && !nodes.add(name))) {
                continue;
            }
            Type type = entity instanceof Node ? Type.NODE : Type.RELATIONSHIP;
            if (!repeated.starred() && scope.find(name) != null) {
                throw Faults.alreadyBound(entity.span(), name);
            }
            single(entity, type.list());
            inside.declare(name, type);
        }
        checkLater(repeated.body(), inside);
    }

    private void checkLater(PathPattern path, Scope<Type> where) {
        ExpressionChecker expressions = new ExpressionChecker(checker, where);
        conditions.add(() -> {
            for (Entity entity : path.entities()) {
                refuseParameter(entity);
                checker.mentions.entity(entity);
                expressions.dynamicNames(entity.labels());
                if (entity.properties() != null) {
                    expressions.typeOf(entity.properties());
                }
                expressions.condition(entity.where());
            }
            path.conditions().forEach(expressions::condition);
        });
    }
}
