package dev.catena.cypher.internal.check;

import dev.catena.cypher.internal.syntax.Change;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.PathPattern.Entity;
import dev.catena.cypher.internal.syntax.PathPattern.Node;
import dev.catena.cypher.internal.syntax.PathPattern.Relationship;
import dev.catena.cypher.internal.syntax.Scope;
import java.util.List;

/** Checks the clauses that write. */
record UpdateChecker(ExpressionChecker expressions) {
    private static final Type DELETABLE = Type.ENTITY.or(Type.PATH).or(Type.LIST);

    void check(Clause clause) {
        if (clause instanceof Clause.Create create) {
            create.paths().forEach(path -> path(path, false));
        } else if (clause instanceof Clause.Merge merge) {
            // Its names are needed before anything is found or made.
            merge.path().entities().forEach(entity -> expressions.dynamicNames(entity.labels()));
            path(merge.path(), true);
            merge.onCreate().forEach(this::change);
            merge.onMatch().forEach(this::change);
        } else if (clause instanceof Clause.Update update) {
            update.changes().forEach(this::change);
        } else if (clause instanceof Clause.Delete delete) {
            delete.targets().forEach(this::deleted);
        } else {
            foreach((Clause.Foreach) clause);
        }
    }

    static boolean isUpdate(Clause clause) {
        return clause instanceof Clause.Create
                || clause instanceof Clause.Merge
                || clause instanceof Clause.Update
                || clause instanceof Clause.Delete
                || clause instanceof Clause.Foreach;
    }

    private void foreach(Clause.Foreach foreach) {
        Scope<Type> inside = expressions.scope().inner();
        inside.declare(
                foreach.variable().name(),
                expressions.expect(foreach.list(), Type.LIST).members());
        for (Clause clause : foreach.body()) {
            if (!isUpdate(clause)) {
                throw Faults.composition(clause.span(), "FOREACH expected CREATE, MERGE, SET, REMOVE or DELETE");
            }
            new UpdateChecker(new ExpressionChecker(expressions.checker(), inside)).check(clause);
        }
    }

    private void deleted(Expr target) {
        if (target instanceof Expr.HasLabels) {
            throw target.span().error("InvalidDelete", "DELETE cannot take a label away: expected REMOVE");
        }
        expressions.expect(target, DELETABLE);
    }

    private void change(Change change) {
        expressions.expect(change.target(), change instanceof Change.Relabel ? Type.NODE : Type.ENTITY);
        if (change instanceof Change.Assignments assignments) {
            assignments.values().forEach(expressions::typeOf);
        } else if (change instanceof Change.DynamicProperty property) {
            expressions.expect(property.key(), Type.STRING);
            expressions.typeOf(property.value());
        } else if (change instanceof Change.Properties properties) {
            expressions.expect(properties.map(), Type.MAP_LIKE);
        } else if (change instanceof Change.Relabel relabel) {
            expressions.dynamicNames(relabel.labels());
        }
    }

    private void path(PathPattern path, boolean merging) {
        if (path.selection().count() > 0 || !path.conditions().isEmpty()) {
            throw path.span().unexpected("A pattern to create can have no selector and no WHERE");
        }
        path.nodes().forEach(node -> node(node, path.links().isEmpty(), merging));
        for (PathPattern.Link link : path.links()) {
            if (link instanceof PathPattern.Adjacent) {
                throw link.span().unexpected("Expected a relationship or a comma before this node");
            } else if (!(link instanceof Relationship relationship)) {
                throw link.span().error("CreatingVarLength", "A relationship to create cannot have a variable length");
            } else {
                relationship(relationship, merging);
            }
        }
        if (path.variable() != null) {
            Faults.declareNew(expressions.scope(), path.span(), path.variable(), Type.PATH);
        }
    }

    private void node(Node node, boolean alone, boolean merging) {
        String name = node.variable();
        Type known = name == null ? null : expressions.scope().find(name);
        if (name == null || known == null) {
            if (!node.labels().isPlain()) {
                throw node.span().unexpected("A node to create expected plain labels, such as :A:B");
            }
            created(node, Type.NODE, merging);
        } else if (alone || !node.isBare()) {
            throw Faults.alreadyBound(node.span(), name);
        } else if (!known.mayBe(Type.NODE)) {
            throw node.span()
                    .error("VariableTypeConflict", "Variable `" + name + "` is a " + known + ": expected a NODE");
        }
    }

    private void relationship(Relationship relationship, boolean merging) {
        created(relationship, Type.RELATIONSHIP, merging);
        List<String> types = relationship.labels().required();
        boolean dynamic = relationship.labels() instanceof Labels.Dynamic type && !type.any();
        if (!dynamic && (types == null || types.size() != 1)) {
            throw relationship
                    .span()
                    .error("NoSingleRelationshipType", "A relationship to create expected exactly one type");
        } else if (!merging && relationship.direction() == PathPattern.Direction.EITHER) {
            throw relationship
                    .span()
                    .error("RequiresDirectedRelationship", "A relationship to create expected one direction");
        }
    }

    private void created(Entity entity, Type type, boolean merging) {
        expressions.dynamicNames(entity.labels());
        if (merging) {
            MatchChecker.refuseParameter(entity);
        }
        if (entity.where() != null) {
            throw entity.where().span().unexpected("A pattern to create can have no WHERE");
        } else if (entity.properties() != null) {
            expressions.typeOf(entity.properties());
        }
        if (entity.variable() != null) {
            Faults.declareNew(expressions.scope(), entity.span(), entity.variable(), type);
        }
    }
}
