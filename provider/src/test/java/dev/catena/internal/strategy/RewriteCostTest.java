package dev.catena.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rewrite saves records: the query reads few with it, and many times more without. */
class RewriteCostTest {
    private static HubGraph graph;

    @BeforeAll
    static void build() {
        graph = new HubGraph(2_000);
    }

    @AfterAll
    static void close() {
        graph.close();
    }

    @ParameterizedTest(name = "{0}: {2}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Count         | 100 | HUB.where(__.in('FOLLOWS').has('age', lt(40)).count().is(without(0, 1)))
            Count         | 100 | HUB.in('FOLLOWS').has('age', lt(40)).count().is(within(1, 2))
            Count         | 100 | HUB.choose(__.in('FOLLOWS').has('age', lt(40)).count().is(gte(3)), id(), label())
            Count         | 100 | HUB.coalesce(__.in('FOLLOWS').has('age', lt(40)).count().is(gt(1)).constant(1), id())
            FilterRanking | 100 | g.V().as('a').where(values('age').asString().is('5')).has('User', 'name', 'u5')
            InlineFilter  | 100 | g.V().match(__.as('a').has('User', 'name', 'u5'), __.as('a').values('age').asString().as('b'))
            InlineFilter  | 100 | g.V().filter(has('User', 'name', 'u5').where(values('age').asString().is('5')))
            EarlyLimit    | 100 | HUB.inE('FOLLOWS').order().by('since').propertyMap().limit(3)
            EarlyLimit    | 100 | HUB.inE('FOLLOWS').order().by(values('since')).skip(2).limit(3)
            LazyBarrier   | 999 | USER.flatMap(out('FRIEND')).OPAQUE.OPAQUE.count()
            PathRetraction | 999 | USER.as('a').flatMap(out('FRIEND')).where(neq('a')).OPAQUE.OPAQUE.count()
            """)
    void saves(String strategy, int maxRecords, String query) {
        String text = expand(query);
        HubGraph.Cost with = run(text);
        HubGraph.Cost without = run("g.withoutStrategies(" + strategy + "Strategy)" + text.substring(1));
        assertThat(with.results()).containsExactlyInAnyOrderElementsOf(without.results());
        assertThat(with.records()).isLessThan(maxRecords);
        assertThat(without.records()).isGreaterThan(5 * with.records());
    }

    @ParameterizedTest(name = "{0}: {2}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Count         | 100 | HUB.where(__.in('FOLLOWS').has('age', lt(40)).count().is(gt(2)))
            Count         | 100 | HUB.not(__.in('FOLLOWS').has('age', lt(40)).count().is(0))
            InlineFilter  | 100 | g.V().match(__.as('a').has('User', 'name', 'u5'), __.as('a').values('age').as('b'))
            FilterRanking | 100 | g.V().order().by('age').has('User', 'name', 'u5')
            FilterRanking | 100 | g.V().order().by('age').has('User', 'name', startingWith('u199'))
            FilterRanking | 100 | g.V().order().by('name').dedup().where(__.in('FRIEND').has('User', 'name', 'u5'))
            EarlyLimit    | 100 | HUB.inE('FOLLOWS').as('e').order().by('since').select('e').limit(3)
            EarlyLimit    | 100 | g.V().hasLabel('User').order().by(values('name')).project('n').by('name').limit(3)
            LazyBarrier   | 999 | USER.flatMap(out('FRIEND')).HOPS.HOPS.count()
            PathRetraction | 999 | USER.as('a').flatMap(out('FRIEND')).where(neq('a')).HOPS.HOPS.count()
            Count         | 100 | HUB.until(__.in('FOLLOWS').has('age', lt(40)).count().is(gt(1))).repeat(out())
            FilterRanking | 100 | g.V().as('a').where(values('age').math('_ + 1').is(6)).has('User', 'name', 'u5')
            InlineFilter  | 100 | g.V().filter(has('User', 'name', 'u5').where(values('age').math('_ + 1').is(6)))
            EarlyLimit    | 100 | HUB.inE('FOLLOWS').order().by('since').valueMap().limit(3)
            LazyBarrier   | 999 | USER.flatMap(out('FRIEND')).CHOICES.CHOICES.count()
            PathRetraction | 999 | USER.as('a').flatMap(out('FRIEND')).where(neq('a')).CHOICES.CHOICES.count()
            RepeatUnroll  | 200 | HUB.repeat(__.in()).times(2).has('User', 'name', 'u900')
            LazyBarrier   | 999 | USER.flatMap(out('FRIEND')).HOPS.HOPS.dedup().property('seen', true).id()
            """)
    void thePlannerSavesAsMuchWithoutIt(String strategy, int maxRecords, String query) {
        String text = expand(query);
        HubGraph.Cost with = run(text);
        HubGraph.Cost without = run("g.withoutStrategies(" + strategy + "Strategy)" + text.substring(1));
        assertThat(with.results()).containsExactlyInAnyOrderElementsOf(without.results());
        assertThat(List.of(with.records(), without.records())).allMatch(records -> records < maxRecords);
    }

    private static String expand(String query) {
        return query.replace("HUB", "g.V().has('User', 'name', 'hub')")
                .replace("USER", "g.V().has('User', 'name', 'u5')")
                .replace("CHOICES", String.join(".", Collections.nCopies(4, "flatMap(choose(id(), out('FRIEND')))")))
                .replace(
                        "OPAQUE", String.join(".", Collections.nCopies(4, "flatMap(out('FRIEND').has('age').tail(9))")))
                .replace("HOPS", String.join(".", Collections.nCopies(4, "flatMap(out('FRIEND'))")));
    }

    private static HubGraph.Cost run(String query) {
        return graph.run(hubs -> (Traversal<?, ?>) GremlinQueryParser.parse(query, new GremlinAntlrToJava(hubs.g)));
    }
}
