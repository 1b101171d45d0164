package dev.catena.cypher.internal;

import dev.catena.cypher.internal.check.Checker;
import dev.catena.cypher.internal.check.Mention;
import dev.catena.cypher.internal.clause.Translation;
import dev.catena.cypher.internal.parse.Parser;
import dev.catena.cypher.internal.procedure.Procedures;
import dev.catena.cypher.internal.run.CypherDialect;
import dev.catena.cypher.internal.run.Host;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Listing;
import dev.catena.cypher.internal.syntax.Query;
import dev.catena.cypher.internal.syntax.Statement;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.GraphAccess;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy.ProviderOptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;
import org.jspecify.annotations.Nullable;

/** Catena's own translator: parse, check, translate. */
final class CatenaTranslator implements Translator {
    private final Host host;
    private final Procedures procedures;
    private final TraversalSource source;

    CatenaTranslator(GraphAccess access, Procedures procedures) {
        this.host = new Host(
                access.graph(), access, new CypherDialect(access.settings().get(Settings.CYPHER_MEMORY_BYTES)));
        this.procedures = procedures;
        // TinkerPop's own optimisations rewrite steps that are not here.
        TraversalStrategies strategies = new DefaultTraversalStrategies();
        access.graph().traversal().getStrategies().toList().stream()
                .filter(ProviderOptimizationStrategy.class::isInstance)
                .forEach(strategies::addStrategies);
        this.source = new GraphTraversalSource(access.graph(), strategies);
    }

    @Override
    public TranslatedQuery translate(String text) {
        Statement statement = Parser.parse(text);
        if (statement.database() != null) {
            return new DatabaseQuery(statement.database(), statement.mode());
        }
        TranslatedQuery query = translate(statement);
        return statement.nameParameters().isEmpty()
                ? query
                : new NamesQuery(query, statement.nameParameters(), names -> translate(Parser.parse(text, names)));
    }

    private TranslatedQuery translate(Statement statement) {
        List<Mention> mentions = Checker.check(statement.query(), procedures);
        CatenaQuery plain = translate(statement, mentions);
        TranslatedQuery query = statement.mode() == Statement.Mode.RUN ? plain : new PlanQuery(plain, statement.mode());
        return statement.graphs().isEmpty() ? query : new UseQuery(query, statement.graphs());
    }

    private static StatementKind kindOf(Statement statement, Translation translation) {
        if (!translation.writes()) {
            return StatementKind.READ;
        }
        return statement.isCommand()
                ? StatementKind.SCHEMA
                : translation.columns().isEmpty() ? StatementKind.WRITE : StatementKind.READ_WRITE;
    }

    private CatenaQuery translate(Statement statement, List<Mention> mentions) {
        Query query = statement.query();
        Translation translation = Translation.of(query, source, host.dialect(), procedures, false);
        StatementKind kind = kindOf(statement, translation);
        boolean terminates = query.parts().get(0).stream()
                .anyMatch(clause -> clause instanceof Clause.Show show && show.listing() == Listing.TERMINATIONS);
        // A statement that writes may well be the first to use a name.
        UnknownNames names = new UnknownNames(host.access().store(), translation.writes() ? List.of() : mentions);
        if (!translation.writes() || translation.parameters().isEmpty()) {
            return new CatenaQuery(host, translation, () -> translation, kind, terminates, names);
        }
        AtomicReference<@Nullable Translation> forElements = new AtomicReference<>();
        return new CatenaQuery(
                host,
                translation,
                () -> Objects.requireNonNull(forElements.updateAndGet(
                        made -> made == null ? Translation.of(query, source, host.dialect(), procedures, true) : made)),
                kind,
                terminates,
                names);
    }
}
