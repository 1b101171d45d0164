package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4j.driver.types.Node;
import org.neo4j.driver.types.Path;
import org.neo4j.driver.types.Relationship;

/** Every type of value, to the server and back. Each has a literal too, so that two faults cannot cancel out. */
class JavaDriverValuesTest {
    @RegisterExtension
    static final SharedServer SHARED = new SharedServer();

    static Stream<Arguments> storable() {
        return Stream.of(
                Arguments.of("true", true),
                Arguments.of(
                        "[-17, -16, 127, 128, -129, 32768, 2147483648]",
                        List.of(-17, -16, 127, 128, -129, 32768, 1L << 31)),
                Arguments.of("-9223372036854775808", Long.MIN_VALUE),
                Arguments.of("-1.5e300", -1.5e300),
                Arguments.of("1.0 / 0.0", Double.POSITIVE_INFINITY),
                Arguments.of("''", ""),
                Arguments.of("'Zoë 😀'", "Zoë 😀"),
                Arguments.of(
                        "reduce(text = '', i IN range(1, 700) | text + '" + "é".repeat(100) + "')", "é".repeat(70_000)),
                Arguments.of("['a', 'b']", List.of("a", "b")),
                Arguments.of("[]", List.of()),
                Arguments.of("date('1815-12-10')", LocalDate.of(1815, 12, 10)),
                Arguments.of("localtime('23:59:58.000000001')", LocalTime.of(23, 59, 58, 1)),
                Arguments.of("time('01:02:03-05:30')", OffsetTime.parse("01:02:03-05:30")),
                Arguments.of("localdatetime('1969-12-31T23:59:59.5')", LocalDateTime.parse("1969-12-31T23:59:59.5")),
                Arguments.of(
                        "datetime('2024-02-29T12:00:00.25+02:00')",
                        ZonedDateTime.parse("2024-02-29T12:00:00.25+02:00")),
                // The second time that the clocks showed this.
                Arguments.of(
                        "datetime('2024-10-27T02:30+01:00[Europe/Berlin]')",
                        ZonedDateTime.parse("2024-10-27T02:30+02:00[Europe/Berlin]")
                                .plusHours(1)),
                Arguments.of("duration('P1Y2M3DT4.000000005S')", Values.isoDuration(14, 3, 4, 5)),
                Arguments.of("duration('PT-0.5S')", Values.isoDuration(0, 0, -1, 500_000_000)),
                Arguments.of("point({x: 1.5, y: -2})", Values.point(7203, 1.5, -2)),
                Arguments.of(
                        "point({longitude: 13.4, latitude: 52.5, height: 34})", Values.point(4979, 13.4, 52.5, 34)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("storable")
    void aValueIsSentStoredAndReturned(String literal, Object value) {
        SHARED.driver()
                .executableQuery("CREATE (:Box {value: $value})")
                .withParameters(Map.of("value", value))
                .execute();

        Record row = SHARED.run("MATCH (b:Box) WITH b.value AS stored, " + literal
                        + " AS written RETURN stored, written, stored = written")
                .records()
                .get(0);

        assertThat(row.values())
                .as(literal)
                .containsExactly(Values.value(value), Values.value(value), Values.value(true));
    }

    @Test
    void bytesNullsAndNestedValuesComeBack() {
        Value sent = Values.parameters(
                "bytes",
                new byte[] {0, -1, 7},
                "nothing",
                null,
                "nested",
                List.of(Map.of("list", Arrays.asList(1, null, "x")), Map.of()),
                "long",
                IntStream.range(0, 70_000).toArray());
        try (Session session = SHARED.driver().session()) {
            Record row = session.run(
                            "CREATE (b {bytes: $sent.bytes}) RETURN $sent, b.bytes, 0.0 / 0.0", Map.of("sent", sent))
                    .single();

            assertThat(row.get(0)).isEqualTo(sent);
            assertThat(row.get(1).asByteArray()).containsExactly(0, -1, 7);
            assertThat(row.get(2).asDouble()).isNaN();
        }
    }

    @Test
    void nodesRelationshipsAndPathsKeepTheirIdsAndDirections() {
        SHARED.run(
                "CREATE (:Person:Author {name: 'Ada'})-[:WROTE {year: 1843}]->(:Note {name: 'G'})<-[:READ]-({name: 'Alan'})");

        Record row = SHARED.run("MATCH p = (a:Author)-[w]->(n)<--() RETURN a, w, n, p, elementId(w)")
                .records()
                .get(0);

        Node ada = row.get("a").asNode();
        Relationship wrote = row.get("w").asRelationship();
        Path path = row.get("p").asPath();
        assertThat(ada.labels()).containsExactlyInAnyOrder("Person", "Author");
        assertThat(wrote.asMap()).isEqualTo(Map.of("year", 1843L));
        assertThat(wrote.elementId()).isEqualTo(row.get(4).asString());
        assertThat(wrote.startNodeElementId()).isEqualTo(ada.elementId());
        assertThat(path.nodes()).extracting(node -> node.get("name").asString()).containsExactly("Ada", "G", "Alan");
        assertThat(path.relationships())
                .extracting(Relationship::type, Relationship::endNodeElementId)
                .containsExactly(
                        tuple("WROTE", row.get("n").asNode().elementId()),
                        tuple("READ", row.get("n").asNode().elementId()));
        assertThat(SHARED.value("MATCH (n) WHERE elementId(n) = '" + ada.elementId() + "' RETURN n.name"))
                .isEqualTo("Ada");
    }
}
