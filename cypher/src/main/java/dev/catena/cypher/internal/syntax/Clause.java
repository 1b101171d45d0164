package dev.catena.cypher.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A clause. Its span is its whole text. */
public sealed interface Clause {
    Span span();

    record Match(
            Span span,
            boolean optional,
            List<PathPattern> paths,
            @Nullable Expr where) implements Clause {}

    record Unwind(Span span, Expr list, Expr.Variable variable) implements Clause {}

    record LoadCsv(Span span, boolean headers, Expr location, Expr.Variable variable, char separator)
            implements Clause {}

    /** WITH or RETURN. */
    record Projection(
            Span span,
            boolean returns,
            boolean distinct,
            boolean star,
            List<Item> items,
            List<SortKey> order,
            @Nullable Expr skip,
            @Nullable Expr limit,
            @Nullable Expr where)
            implements Clause {
        /** A RETURN of one column and nothing more. */
        public static Projection returning(Expr value) {
            List<Item> items = List.of(new Item(value, "\0value", true));
            return new Projection(value.span(), true, false, false, items, List.of(), null, null, null);
        }
    }

    /** A column. Without an alias its name is its variable's or its map projection's, or else its text. */
    record Item(Expr value, String name, boolean aliased) {
        /** Whether it hands on a variable under the same name. */
        public boolean passesThrough() {
            return value instanceof Expr.Variable variable && variable.name().equals(name);
        }
    }

    record SortKey(Expr value, boolean descending) {}

    record Finish(Span span) implements Clause {}

    record Create(Span span, List<PathPattern> paths) implements Clause {}

    record Merge(Span span, PathPattern path, List<Change> onCreate, List<Change> onMatch) implements Clause {}

    /** SET or REMOVE. */
    record Update(Span span, boolean removes, List<Change> changes) implements Clause {}

    record Delete(Span span, boolean detach, List<Expr> targets) implements Clause {}

    record Foreach(Span span, Expr.Variable variable, Expr list, List<Clause> body) implements Clause {}

    /** @param arguments null if there are no parentheses, so that parameters supply them */
    record CallProcedure(
            Span span,
            boolean optional,
            String name,
            @Nullable List<Expr> arguments,
            List<Yield> yields,
            Outputs outputs,
            @Nullable Expr where)
            implements Clause {}

    /** Which of a procedure's outputs a call asks for. */
    enum Outputs {
        NAMED,
        /** No YIELD: all if the call stands alone, and otherwise none. */
        UNSAID,
        STAR,
        /** All, for a SHOW. */
        LISTING
    }

    record Yield(String field, Expr.Variable variable) {}

    /**
     * SHOW or TERMINATE, but for indexes and constraints.
     *
     * @param choice the names or ids of the rows wanted, or for functions whether they are built in; null for all
     */
    record Show(Span span, Listing listing, @Nullable Expr choice, List<Yield> yields) implements Clause {}

    /**
     * @param imports the variables in parentheses after CALL, or null if a leading WITH does the importing
     * @param importsAll whether the parentheses hold a star
     */
    record CallSubquery(
            Span span,
            boolean optional,
            @Nullable List<Expr.Variable> imports,
            boolean importsAll,
            Query query,
            @Nullable Batching batching)
            implements Clause {}

    /** IN TRANSACTIONS. */
    record Batching(@Nullable Expr rows, OnError onError, Expr.@Nullable Variable status) {}

    /** What follows a batch that failed. */
    enum OnError {
        FAIL,
        CONTINUE,
        BREAK
    }

    /**
     * CREATE INDEX or CREATE CONSTRAINT.
     *
     * @param name a literal or a parameter; null to have one made up
     * @param owner null for a lookup index
     */
    record CreateIndex(
            Span span,
            @Nullable Expr name,
            boolean ifAbsent,
            SchemaForm form,
            boolean onRelationships,
            List<String> owners,
            List<String> keys,
            @Nullable TypeName propertyType,
            @Nullable Expr options)
            implements Clause {}

    /** The kinds of index, and then of constraint. */
    enum SchemaForm {
        RANGE,
        TEXT,
        POINT,
        LOOKUP,
        FULLTEXT,
        VECTOR,
        PER_VERTEX,
        UNIQUE,
        KEY,
        EXISTS,
        TYPE
    }

    /** DROP INDEX or DROP CONSTRAINT. */
    record DropIndex(Span span, Expr name, boolean ifPresent, boolean constraint) implements Clause {}
}
