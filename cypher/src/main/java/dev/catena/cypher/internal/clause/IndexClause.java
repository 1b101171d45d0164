package dev.catena.cypher.internal.clause;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.Run;
import dev.catena.cypher.internal.run.WriteCounts.Change;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Clause.SchemaForm;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import dev.catena.cypher.internal.syntax.TypeName;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.internal.index.ConstraintType;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.PropertyRule;
import dev.catena.storage.internal.PropertyType;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** CREATE and DROP of indexes and constraints. They take effect at commit. A failure's detail is the end of Neo4j's status code. */
final class IndexClause {
    private static final Set<SchemaForm> COMPOSITE =
            Set.of(SchemaForm.RANGE, SchemaForm.PER_VERTEX, SchemaForm.UNIQUE, SchemaForm.KEY, SchemaForm.FULLTEXT);

    private IndexClause() {}

    static void translate(Chain chain, Clause.CreateIndex create) {
        int most = create.form() == SchemaForm.FULLTEXT ? IndexDefinition.MAX_FULLTEXT_KEYS : IndexDefinition.MAX_KEYS;
        if (create.keys().size() > most
                || create.keys().stream().distinct().count() < create.keys().size()) {
            throw create.span().unexpected("Expected at most " + most + " keys, all different");
        } else if (create.keys().size() > 1 && !COMPOSITE.contains(create.form())) {
            throw create.span()
                    .unexpected(
                            "Expected one key: only a range or full-text index and a uniqueness or key constraint can have several");
        }
        PropertyRule types = ruleOf(create);
        boolean configured = create.form() == SchemaForm.FULLTEXT || create.form() == SchemaForm.VECTOR;
        write(
                chain,
                create.span(),
                create.name(),
                configured ? create.options() : null,
                (run, name, options) -> create(run, specOf(create, name, types, options), create.ifAbsent()));
    }

    static void translate(Chain chain, Clause.DropIndex drop) {
        write(
                chain,
                drop.span(),
                drop.name(),
                null,
                (run, name, options) -> drop(run, Objects.requireNonNull(name), drop));
    }

    private interface Command {
        void run(Run run, @Nullable String name, @Nullable Object options);
    }

    private static void write(Chain chain, Span span, @Nullable Expr name, @Nullable Expr options, Command effect) {
        Inputs inputs = new Inputs();
        int place = name == null ? -1 : inputs.add(chain.compiler().compile(name));
        int optionsPlace = options == null ? -1 : inputs.add(chain.compiler().compile(options));
        chain.footprint().writeEverything();
        chain.write(span, inputs, List.of(), row -> {
            Object given = place < 0 ? null : row.input(place);
            if (place >= 0 && !(given instanceof String)) {
                throw Errors.mismatch("STRING as the name", given);
            }
            effect.run(Run.of(row), (String) given, optionsPlace < 0 ? null : row.input(optionsPlace));
        });
    }

    private static PropertyRule ruleOf(Clause.CreateIndex create) {
        TypeName type = create.propertyType();
        Set<PropertyType> scalars = EnumSet.noneOf(PropertyType.class);
        Set<PropertyType> lists = EnumSet.noneOf(PropertyType.class);
        if (type != null && !addTypes(type, scalars, lists)) {
            throw create.span()
                    .unexpected("Invalid property type: expected one of " + List.of(PropertyType.values())
                            + ", a list such as " + PropertyType.STRING.listed() + ", or a union of those");
        }
        return new PropertyRule(false, scalars, lists);
    }

    /** False if a constraint cannot ask for it. */
    private static boolean addTypes(TypeName type, Set<PropertyType> scalars, Set<PropertyType> lists) {
        if (type.base() == TypeName.Base.UNION) {
            return type.nullable() && type.members().stream().allMatch(member -> addTypes(member, scalars, lists));
        }
        boolean list = type.base() == TypeName.Base.LIST;
        TypeName simple = list ? type.members().get(0) : type;
        Optional<PropertyType> found = Stream.of(PropertyType.values())
                .filter(each -> each.name().equals(simple.base().name()))
                .findAny();
        found.ifPresent((list ? lists : scalars)::add);
        return found.isPresent() && type.nullable() && !(list && simple.nullable());
    }

    private static IndexSpec specOf(
            Clause.CreateIndex create, @Nullable String name, PropertyRule types, @Nullable Object options) {
        String owner = create.owners().isEmpty() ? null : create.owners().get(0);
        Kind kind = create.onRelationships() ? Kind.EDGE : Kind.VERTEX;
        String form = create.form().name();
        try {
            return switch (create.form()) {
                case RANGE, TEXT, POINT, LOOKUP ->
                    new IndexSpec(
                            name, kind, owner, create.keys(), false, false, IndexType.valueOf(form), PropertyRule.NONE);
                case FULLTEXT, VECTOR ->
                    IndexSpec.ranked(
                            name, kind, create.owners(), create.keys(), IndexType.valueOf(form), settingsIn(options));
                case PER_VERTEX -> new IndexSpec(name, kind, owner, create.keys(), false, true);
                case UNIQUE, KEY, EXISTS, TYPE ->
                    ConstraintType.valueOf(form).over(name, kind, owner, create.keys(), types);
            };
        } catch (IllegalArgumentException wrong) {
            throw options == null
                    ? failure("IndexInvalidName", "" + wrong.getMessage())
                    : Errors.argument("" + wrong.getMessage());
        }
    }

    /** The provider that the options may name is one of Neo4j's, and decides nothing. */
    private static Map<?, ?> settingsIn(@Nullable Object options) {
        if (options != null && !(options instanceof Map<?, ?>)) {
            throw Errors.mismatch("MAP as the OPTIONS", options);
        }
        Map<?, ?> settings = Map.of();
        for (Map.Entry<?, ?> option : (options == null ? settings : (Map<?, ?>) options).entrySet()) {
            String name = String.valueOf(option.getKey());
            if (name.equalsIgnoreCase("indexConfig")
                    && Objects.requireNonNullElse(option.getValue(), Map.of()) instanceof Map<?, ?> given) {
                settings = given;
            } else if (!name.equalsIgnoreCase("indexProvider")) {
                throw Errors.argument(
                        "OPTIONS takes indexConfig, which is a map, and indexProvider. It cannot use `" + name + "`");
            }
        }
        return settings;
    }

    private static void create(Run run, IndexSpec wanted, boolean ifAbsent) {
        Indexes indexes = Indexes.of(run.host().graph());
        IndexSpec like = indexes.like(wanted).orElse(null);
        IndexSpec named =
                Optional.ofNullable(wanted.name()).flatMap(indexes::named).orElse(null);
        boolean equivalent = like != null && like.rule().equals(wanted.rule());
        if (ifAbsent && (equivalent || standsIn(indexes, named, wanted))) {
            return;
        } else if (like != null && (named == null || named.equals(like))) {
            String detail =
                    equivalent && named != null ? "EquivalentSchemaRule" : like.isConstraint() ? "Constraint" : "Index";
            throw failure(
                    detail + "AlreadyExists",
                    "There is already " + noun(like.isConstraint()) + " `" + like.name() + "` over these keys"
                            + (equivalent ? "" : ", which asks for something else"));
        } else if (named != null) {
            throw failure(
                    (named.isConstraint() ? "Constraint" : "Index") + "WithNameAlreadyExists",
                    "There is already " + noun(named.isConstraint()) + " `" + named.name() + "` of that name");
        }
        indexes.create(wanted);
        run.counts().add(wanted.isConstraint() ? Change.CONSTRAINTS_ADDED : Change.INDEXES_ADDED, 1);
    }

    /** Whether IF NOT EXISTS is content with what has the name, or with the index of a constraint. */
    private static boolean standsIn(Indexes indexes, @Nullable IndexSpec named, IndexSpec wanted) {
        if (wanted.isConstraint()) {
            return named != null && named.isConstraint();
        }
        return (named != null && named.isIndex())
                || (named == null && indexes.list().stream().anyMatch(wanted::hasSameEntries));
    }

    private static void drop(Run run, String name, Clause.DropIndex drop) {
        Indexes indexes = Indexes.of(run.host().graph());
        IndexSpec found = indexes.named(name).orElse(null);
        if (found != null && found.isConstraint() == drop.constraint()) {
            indexes.drop(name);
            run.counts().add(drop.constraint() ? Change.CONSTRAINTS_REMOVED : Change.INDEXES_REMOVED, 1);
        } else if (!drop.ifPresent() || (found != null && found.unique())) {
            throw failure(
                    drop.constraint() ? "ConstraintDropFailed" : "IndexDropFailed",
                    "`" + name + "` is "
                            + (found == null
                                    ? "not the name of " + noun(drop.constraint())
                                    : noun(found.isConstraint()) + ": expected DROP "
                                            + (found.isConstraint() ? "CONSTRAINT" : "INDEX")));
        }
    }

    private static String noun(boolean constraint) {
        return constraint ? "a constraint" : "an index";
    }

    private static CypherException failure(String detail, String message) {
        return Errors.of(CypherException.Type.SEMANTIC_ERROR, detail, message);
    }
}
