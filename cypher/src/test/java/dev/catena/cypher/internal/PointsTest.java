package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.value.Points;
import dev.catena.storage.CoordinateSystem;
import dev.catena.storage.DuplicateException;
import dev.catena.storage.Point;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The expected values are Neo4j 5.26's. */
class PointsTest {
    private final TestGraph db = new TestGraph();

    @AfterEach
    void close() {
        db.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
        toString(point({longitude: 1, latitude: 2, height: 3})) => point({x: 1.0, y: 2.0, z: 3.0, crs: 'wgs-84-3d'})
        point({x: 1, y: 2, height: 3, other: 4}) => point({x: 1.0, y: 2.0, crs: 'cartesian'})
        [x IN [190, -180, 540, -540] | point({x: x, y: 2, crs: 'WGS-84'}).longitude] => [-170.0, -180.0, 180.0, -180.0]
        [point({x: 1, y: null}), point({x: 1, y: 2, other: null}), point(null)] => [null, null, null]
        [a.x, a.y, a.crs, a.srid, a IS :: POINT, [a] IS :: PROPERTY VALUE] => [1.0, 2.0, cartesian, 7203, true, true]
        valueType([a, duration('P1D'), {}]) => LIST<DURATION NOT NULL | POINT NOT NULL | MAP NOT NULL> NOT NULL
        [a < b, a <= a, a < a, a = a, [a] < [b], [a, 1] < [a, 2]] => [null, true, null, true, null, true]
        point.distance(point({x: 12.78, y: 56.7, z: 100, srid: 4979}), point({x: 12.79, y: 56.71, z: 900, srid: 4979})) => 1500.9617111414682
        point.distance(point({x: 12.78, y: 56.7, srid: 4326}), point({x: 112.79, y: -6.71, srid: 4326})) => 1.1253851209072223E7
        [point.distance(a, point({x: 4, y: 6})), point.distance(a, point({x: 1, y: 2, z: 1}))] => [5.0, null]
        [point.withinBBox(a, a, b), point.withinBBox(a, b, a), point.withinBBox(null, a, b)] => [true, false, null]
        COUNT { UNWIND [a, b, point({x: 1.0, y: 2.0})] AS p RETURN DISTINCT p } => 2
        """)
    void evaluates(String expression, String expected) {
        assertThat(db.text("WITH point({x: 1, y: 2}) AS a, point({x: 2, y: 3}) AS b RETURN " + expression))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
        RETURN point({x: 1}) => needs x and y
        RETURN point({x: '1', y: 2}) => x of a point must be a finite number
        RETURN point({x: 1, y: 2, z: 0.0 / 0.0}) => z of a point must be a finite number
        RETURN point({longitude: 1, latitude: 91}) => from -90 to 90
        RETURN point({longitude: 1, latitude: 2, crs: 'cartesian'}) => no longitude
        RETURN point({x: 1, y: 2, crs: 'cartesian-3d'}) => three coordinates
        RETURN point({x: 1, y: 2, crs: 'cartesian', srid: 7203}) => not both
        RETURN point({x: 1, y: 2, srid: 1}) => 7203 or 9157
        RETURN point({x: 1, y: 2}).latitude => has no `latitude`
        CREATE ({p: [point({x: 1, y: 2}), point({x: 1, y: 2, z: 3})]}) => several coordinate systems
        """)
    void refuses(String statement, String message) {
        assertThatThrownBy(() -> db.text(statement))
                .isInstanceOf(CypherException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anIndexKeepsTheOrderOfPointsAmongOtherValues() {
        db.load("""
        UNWIND [1, 'a', [point({x: 1, y: 1})], date('2020'), point({x: 2, y: 1}), point({x: 1, y: 200}),
                point({x: 0, y: 0, z: 0}), point({latitude: 5, longitude: 5}), duration('P1D')] AS p
        CREATE (:A {p: p, k: 1});
        CREATE CONSTRAINT FOR (n:A) REQUIRE n.p IS UNIQUE;
        CREATE INDEX FOR (n:A) ON (n.k, n.p)
        """);
        assertThat(db.text("MATCH (n:A) RETURN n.p ORDER BY n.p LIMIT 6"))
                .isEqualTo("[point({x: 1.0, y: 1.0, crs: 'cartesian'})]; point({x: 5.0, y: 5.0, crs: 'wgs-84'}); "
                        + "point({x: 1.0, y: 200.0, crs: 'cartesian'}); point({x: 2.0, y: 1.0, crs: 'cartesian'}); "
                        + "point({x: 0.0, y: 0.0, z: 0.0, crs: 'cartesian-3d'}); 2020-01-01");
        assertThat(db.text("MATCH (n:A {k: 1}) WHERE n.p >= point({x: 2, y: 1}) RETURN count(n)"))
                .isEqualTo("1");
        assertThat(
                        db.text(
                                "MATCH (n:A {k: 1}) WHERE point.distance(n.p, point({x: 0, y: 0})) < 300 RETURN n.p.x ORDER BY n.p LIMIT 1"))
                .isEqualTo("1.0");
        assertThat(db.text("MATCH (n:A {p: [point({x: 1, y: 1})]}) RETURN count(n)"))
                .isEqualTo("1");
        assertThatThrownBy(() -> db.load("CREATE (:A {p: point({x: 2, y: 1})})"))
                .isInstanceOf(DuplicateException.class);
    }

    @ParameterizedTest
    @EnumSource(CoordinateSystem.class)
    void anIndexFindsWhatAScanFinds(CoordinateSystem system) {
        Random random = new Random(system.srid());
        List<Point> points =
                Stream.generate(() -> anywhere(system, random)).limit(300).toList();
        db.text("UNWIND $points + [1, 'a'] AS p CREATE (:A {p: p}), (:B {p: p})", Map.of("points", points));
        db.load("CREATE POINT INDEX FOR (n:A) ON (n.p)");
        long found = 0;
        for (int round = 0; round < 60; round++) {
            Point centre = points.get(round);
            double radius = Objects.requireNonNull(Points.distance(centre, points.get(random.nextInt(points.size()))));
            Map<String, ?> given =
                    Map.of("a", centre, "b", anywhere(system, random), "r", radius * Math.pow(0.1, round % 4));
            for (String test : List.of(
                    "n.p = $a",
                    "point.distance($a, n.p) <= $r",
                    "point.withinBBox(n.p, $a, $b)",
                    "point.withinBBox(n.p, $b, $a) OR $r > point.distance(n.p, $a)")) {
                String indexed = db.text("MATCH (n:A) WHERE " + test + " RETURN count(n)", given);
                assertThat(indexed)
                        .as("%s with %s", test, given)
                        .isEqualTo(db.text(
                                "MATCH (n:B) RETURN count(CASE WHEN toString(" + test + ") = 'true' THEN 1 END)",
                                given));
                found += Long.parseLong(indexed);
            }
        }
        assertThat(found).isGreaterThan(1000);
    }

    /** Often at an edge: zero, a pole, the 180th meridian, or the end of the index's grid. */
    private static Point anywhere(CoordinateSystem system, Random random) {
        double scale = system.isGeographic() ? 90 : 1e9;
        double z = system.hasThreeDimensions() ? 1e6 * coordinate(random) : Double.NaN;
        return new Point(system.srid(), 2 * scale * coordinate(random), scale * coordinate(random), z);
    }

    private static double coordinate(Random random) {
        double small = random.nextInt(10) == 0 ? 0 : random.nextDouble() * Math.pow(0.001, random.nextInt(5));
        return (random.nextBoolean() ? small : 1 - small) * (random.nextBoolean() ? 1 : -1);
    }

    @Test
    void aSearchReadsLittleMoreThanItFinds() {
        db.load("""
        UNWIND range(-40, 39) AS x UNWIND range(-40, 39) AS y
        CREATE (:A {p: point({longitude: 180 + x / 100.0, latitude: y / 100.0})});
        CREATE (:B {p: point({longitude: 180, latitude: 0})});
        CREATE POINT INDEX FOR (n:A) ON (n.p)
        """);
        String centre = "point({longitude: 180, latitude: 0})";
        Map.of(
                        "(n:A {p: " + centre + "})",
                        "1",
                        "(n:A) WHERE point.distance(n.p, " + centre + ") <= 2300",
                        "13",
                        "(b:B), (n:A) WHERE point.distance(b.p, n.p) < 2300",
                        "13",
                        "(n:A) WHERE point.withinBBox(n.p, point({longitude: 179.975, latitude: 0}), point({longitude: -179.975, latitude: 0.025}))",
                        "15")
                .forEach((pattern, count) -> {
                    long before = db.recordsRead();
                    assertThat(db.text("MATCH " + pattern + " RETURN count(n)")).isEqualTo(count);
                    assertThat(db.recordsRead() - before).as(pattern).isLessThan(400);
                });
    }
}
