package dev.catena.cypher.internal.clause;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.WriteCounts.Change;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import java.util.List;
import java.util.Optional;

/** CREATE and DROP of indexes and of uniqueness constraints, which are unique indexes. They take effect at commit. */
final class IndexClause {
    private IndexClause() {}

    static void translate(Chain chain, Clause.CreateIndex create) {
        if (create.keys().size() > IndexDefinition.MAX_KEYS
                || create.keys().stream().distinct().count() < create.keys().size()) {
            throw create.span().unexpected("Expected at most " + IndexDefinition.MAX_KEYS + " keys, all different");
        }
        chain.footprint().writeEverything();
        chain.write(create.span(), new Inputs(), List.of(), row -> create(Run.of(row), create));
    }

    static void translate(Chain chain, Clause.DropIndex drop) {
        chain.footprint().writeEverything();
        chain.write(drop.span(), new Inputs(), List.of(), row -> drop(Run.of(row), drop));
    }

    private static void create(Run run, Clause.CreateIndex create) {
        Indexes indexes = Indexes.of(run.host().graph());
        IndexSpec wanted = specOf(create);
        Optional<IndexSpec> like = indexes.like(wanted);
        Optional<IndexSpec> there =
                like.or(() -> Optional.ofNullable(create.name()).flatMap(indexes::named));
        if (there.isEmpty()) {
            indexes.create(wanted);
            run.counts().add(create.unique() ? Change.CONSTRAINTS_ADDED : Change.INDEXES_ADDED, 1);
        } else if (!create.ifAbsent() || there.get().unique() != create.unique()) {
            throw failure(
                    "AlreadyExists",
                    "There is already " + noun(there.get().unique()) + " `"
                            + there.get().name() + "` " + (like.isPresent() ? "over these keys" : "of that name"));
        }
    }

    private static IndexSpec specOf(Clause.CreateIndex create) {
        Kind kind = create.onRelationships() ? Kind.EDGE : Kind.VERTEX;
        try {
            return new IndexSpec(
                    create.name(), kind, create.owner(), create.keys(), create.unique(), create.perVertex());
        } catch (IllegalArgumentException badName) {
            throw failure("InvalidName", "" + badName.getMessage());
        }
    }

    private static void drop(Run run, Clause.DropIndex drop) {
        Indexes indexes = Indexes.of(run.host().graph());
        IndexSpec index = indexes.named(drop.name()).orElse(null);
        if (index != null && index.unique() == drop.unique()) {
            indexes.drop(drop.name());
            run.counts().add(drop.unique() ? Change.CONSTRAINTS_REMOVED : Change.INDEXES_REMOVED, 1);
        } else if (index != null) {
            throw failure(
                    "WrongKind",
                    "`" + drop.name() + "` is " + noun(index.unique()) + ": expected DROP "
                            + (index.unique() ? "CONSTRAINT" : "INDEX"));
        } else if (!drop.ifPresent()) {
            throw failure("NotFound", "`" + drop.name() + "` is not the name of " + noun(drop.unique()));
        }
    }

    private static String noun(boolean unique) {
        return unique ? "a constraint" : "an index";
    }

    private static CypherException failure(String detail, String message) {
        return Errors.of(CypherException.Type.SEMANTIC_ERROR, "Index" + detail, message);
    }
}
