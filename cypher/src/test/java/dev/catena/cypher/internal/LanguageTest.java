package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The language beyond the TCK. Each line is a query and its rows. */
class LanguageTest {
    private static TestGraph people;

    @BeforeAll
    static void build() {
        people = new TestGraph().load("""
                CREATE (a:Person {name: 'a', age: 30}), (b:Person:Admin {name: 'b', age: 40}), (c:Person {name: 'c'}),
                       (d:Robot {name: 'd'}), (e {name: 'e'}),
                       (a)-[:KNOWS {w: 1}]->(b), (b)-[:KNOWS {w: 2}]->(c), (c)-[:KNOWS {w: 3}]->(d),
                       (a)-[:LIKES {w: 9}]->(c), (b)-[:OWNS {w: 1}]->(d), (e)-[:SELF]->(e)
                """);
    }

    @AfterEach
    void undo() {
        people.graph.tx().rollback();
    }

    @AfterAll
    static void close() {
        people.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH p = shortestPath(({name: 'a'})-[:KNOWS*]->({name: 'd'})) RETURN [n IN nodes(p) | n.name] => [a, b, c, d]
            MATCH p = allShortestPaths(({name: 'a'})-[*]->({name: 'd'})) RETURN nodes(p)[1].name AS n ORDER BY n => b; c
            MATCH p = shortestPath(({name: 'a'})-[*]->({name: 'd'})) WHERE length(p) > 2 RETURN length(p) => 3
            MATCH p = shortestPath(({name: 'a'})-[r*]->({name: 'c'})) WHERE all(x IN r WHERE x.w < 9) RETURN length(p) => 2
            MATCH p = shortestPath(({name: 'a'})-[*]->({name: 'd'})) WHERE none(n IN nodes(p) WHERE n:Admin) RETURN nodes(p)[1].name => c
            MATCH p = ANY SHORTEST ({name: 'a'})-->+({name: 'd'}) WHERE length(p) > 2 RETURN count(*) => 0
            MATCH p = ANY SHORTEST (({name: 'a'})-[r]->+({name: 'd'}) WHERE size(r) > 2) RETURN length(p) => 3
            MATCH p = ALL SHORTEST ({name: 'a'})-->+({name: 'd'}) RETURN count(p) => 2
            MATCH (a {name: 'a'}), (e {name: 'e'}) RETURN shortestPath((a)-[*]-(e)) IS NULL => true
            MATCH p = shortestPath(({name: 'a'})-[r]-({name: 'b'})) RETURN r.w => 1
            MATCH ({name: 'a'})-[:KNOWS]->{2,3}(x) RETURN x.name ORDER BY x.name => c; d
            MATCH ({name: 'a'})-[r:KNOWS WHERE r.w < 3]->*(x) RETURN x.name ORDER BY x.name => a; b; c
            MATCH ({name: 'a'}) ((x)-[r]->(y:Person) WHERE x.name < y.name){2} (z) RETURN [n IN x | n.name], [n IN y | n.name], size(r), z.name => [a, b] | [b, c] | 2 | c
            MATCH (s) (()-[:KNOWS]->(m)<-[:LIKES]-())+ (t) RETURN s.name, m[0].name, t.name => b | c | a
            MATCH (s {name: 'a'}) (()-[:KNOWS]->()-[:KNOWS]->()){0,5} (t) RETURN t.name ORDER BY t.name => a; c
            MATCH ((x)-[:SELF]->(x))+ RETURN x[0].name => e
            MATCH (a)(b:Robot) RETURN a.name => d
            MATCH (n:Person&!Admin) RETURN n.name ORDER BY n.name => a; c
            MATCH (n:Admin|Robot) RETURN n.name ORDER BY n.name => b; d
            MATCH (n:!%) RETURN n.name => e
            MATCH (n IS (Person&Admin)|Robot) RETURN count(*) => 2
            MATCH ()-[r:!KNOWS&!SELF]->() RETURN type(r) ORDER BY type(r) => LIKES; OWNS
            MATCH (n) WITH n ORDER BY n.name RETURN [x IN collect(n) WHERE x:Admin|Robot | x.name] => [b, d]
            MATCH (n:Person WHERE n.age > 35)-[r WHERE r.w = 1]->(m) RETURN m.name => d
            MATCH (x)-[:OWNS]->(y)<-[:OWNS]-(z) RETURN count(*) => 0
            MATCH (x)-[:OWNS]->(y) MATCH (y)<-[:OWNS]-(z) RETURN count(*) => 1
            MATCH (a {name: 'e'})-[r]-() RETURN count(*), count(DISTINCT r) => 1 | 1
            MATCH (n:Person) USING INDEX n:Person(name) WHERE n.name = 'a' RETURN n.age => 30
            """)
    void patterns(String query, String rows) {
        assertThat(people.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (n:Person) CALL { WITH n MATCH (n)-->(m) RETURN count(m) AS c } RETURN n.name, c ORDER BY n.name => a | 2; b | 2; c | 1
            MATCH (n:Person) CALL (n) { MATCH (n)-[r]->(m) WITH m ORDER BY r.w DESC LIMIT 1 RETURN n.name + m.name AS s } RETURN s ORDER BY s => ac; bc; cd
            MATCH (n:Admin) CALL { MATCH (n:Robot) RETURN n.name AS inner } RETURN n.name, inner => b | d
            WITH 1 AS x, 2 AS y CALL (*) { RETURN x + y AS z UNION RETURN 3 AS z UNION RETURN x AS z } RETURN z => 3; 1
            WITH 1 AS x CALL (x) { MATCH (n:Nothing) RETURN count(*) + x AS z } RETURN z => 1
            MATCH (n:Robot) OPTIONAL CALL (n) { MATCH (n)-->(m) RETURN m } RETURN n.name, m => d | null
            UNWIND [1, 2] AS i CALL { CREATE (:New) } MATCH (n:New) RETURN count(*) => 4
            UNWIND [1, 2, 3] AS i CALL { MERGE (c:Counter) SET c.n = coalesce(c.n, 0) + 1 RETURN c.n AS n } RETURN n => 1; 2; 3
            MATCH (n:Person) WHERE EXISTS { MATCH (n)-->(m) WHERE m:Robot } RETURN n.name ORDER BY n.name => b; c
            MATCH (n:Person) WHERE NOT EXISTS { (n)-[:LIKES]-() } RETURN n.name => b
            MATCH (n:Person) WHERE COUNT { (n)-->() } > 1 RETURN n.name ORDER BY n.name => a; b
            MATCH ()-[:OWNS]->(n) WHERE COUNT { ()-->(n) } = 2 RETURN n.name => d
            MATCH (n:Admin) RETURN COUNT { MATCH (n)-->(m) RETURN m UNION MATCH (n)--(m) RETURN m } => 3
            MATCH (n:Admin) RETURN COLLECT { MATCH (n)--(m) RETURN m.age ORDER BY m.name } => [30, null, null]
            MATCH (n:Admin) RETURN exists((n)-->()), exists(n.nothing) => true | false
            MATCH (n:Person) OPTIONAL MATCH (n)-[:LIKES]->(m) RETURN count(*), count(m), count(n) => 3 | 1 | 3
            MATCH (n:Person) OPTIONAL MATCH (n)-[:LIKES]->(m) RETURN count(*), count(m) => 3 | 1
            MATCH (n:Person) MATCH (n)--()--(m) RETURN count(DISTINCT m) => 4
            """)
    void subqueries(String query, String rows) {
        assertThat(people.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (n:Admin) WITH n, 1 AS one RETURN n {.name, one, twice: 2 * n.age, .nothing} => {name=b, one=1, twice=80, nothing=null}
            MATCH (n:Admin) RETURN n {.*, age: 1} => {name=b, age=1}
            RETURN reduce(sum = 0, x IN [1, 2, 3] | sum + x), reduce(s = 0, x IN null | 1) => 6 | null
            RETURN 'Abc' =~ '(?i)a.c', 'abcd' =~ 'abc', 1 =~ 'a', 'a1' =~ 'a\\d' => true | false | null | true
            RETURN 1 IS :: INTEGER, 1 IS NOT :: FLOAT, null :: STRING, null IS TYPED STRING NOT NULL => true | true | true | false
            RETURN [1, null] :: LIST<INTEGER>, [1, null] :: LIST<INTEGER!>, 'a' :: INT | STRING, date() :: DATE => true | false | true | true
            RETURN CASE 5 WHEN 1, 2 THEN 'low' WHEN > 4 THEN 'high' END, CASE null WHEN IS NULL THEN 1 END => high | 1
            RETURN 'a' || 'b', [1] || [2], 1 != 2, 1_000 => ab | [1, 2] | true | 1000
            RETURN trim(LEADING 'x' FROM 'xax'), trim(' a '), 'a' IS NFD NORMALIZED, normalize('a', NFKC) => ax | a | true | a
            WITH 1 AS a, 2 AS b RETURN (a)-(b), a<-1, (a)-[1, 2][0], [a IN [1], b] => -1 | false | 0 | [true, 2]
            WITH 1 AS match, 2 AS end, 3 AS count RETURN match + end + count => 6
            UNWIND [3, 1, 2] AS x ORDER BY x DESC LIMIT 2 RETURN collect(x) => [3, 2]
            CYPHER 5 runtime=slotted /* a comment */ RETURN 1; // and another => 1
            """)
    void expressions(String query, String rows) {
        assertThat(people.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH p = ({name: 'a'})-[:KNOWS*2]->() FOREACH (n IN nodes(p) | SET n:Seen) WITH 1 AS one MATCH (s:Seen) RETURN count(s) => 3
            FOREACH (i IN [1, 2] | FOREACH (j IN [1, 2] | MERGE (:Sum {s: i + j}))) WITH 1 AS one MATCH (s:Sum) RETURN count(s) => 3
            MATCH (n:Person) CREATE (:Person) WITH count(*) AS made MATCH (n:Person) RETURN made, count(n) => 3 | 6
            UNWIND [1, 2] AS i MATCH (n:Robot) CREATE (:Robot) RETURN count(*) => 2
            UNWIND [1, 2] AS i CREATE (:New) WITH i MATCH (n:New) RETURN i, count(n) ORDER BY i => 1 | 2; 2 | 2
            UNWIND [1, 2] AS i MATCH (n:Robot) SET n.x = i RETURN n.x => 2; 2
            UNWIND [1, 2] AS i MATCH (n:Robot) WHERE n.x IS NULL SET n.x = i RETURN count(*) => 2
            UNWIND [1, 2] AS i MATCH (n:Robot) REMOVE n:Robot RETURN count(*) => 2
            UNWIND [1, 2] AS i MATCH (n:Robot) WITH n, COUNT { (n)-->() } AS out CREATE (n)-[:R]->() RETURN out => 0; 0
            UNWIND [1, 2, 3] AS i CREATE (:New) WITH i LIMIT 1 MATCH (n:New) RETURN count(n) => 3
            MATCH (n:Robot) SET n['a' + 'b'] = 1, n.c = n.ab + 1 REMOVE n['name'] RETURN properties(n) => {ab=1, c=2}
            MATCH (n:Robot)-[r]-() DELETE n DELETE r WITH count(*) AS gone MATCH (n) RETURN gone, count(n) => 2 | 4
            """)
    void writesAndReadsSeeEachOtherClauseByClause(String query, String rows) {
        assertThat(people.text(query)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            CALL db.labels => Admin; Person; Robot
            CALL db.relationshipTypes() YIELD relationshipType AS t WHERE t < 'M' RETURN t => KNOWS; LIKES
            CALL db.awaitIndexes(10) RETURN 1 => 1
            CALL db.propertyKeys() => age; name; w
            CALL db.schema.summary() YIELD name, count, properties, from, to WHERE name = 'OWNS' RETURN count, properties, from, to => 1 | [w] | [Admin, Person] | [Robot]
            MATCH (a {name: 'a'}), (c {name: 'c'}) CALL catena.connected(a, c) YIELD relationship RETURN type(relationship) => LIKES
            MATCH (a {name: 'a'}), (d {name: 'd'}) CALL catena.shortestPath({from: a, to: d, weight: 'w'}) YIELD path, cost RETURN nodes(path)[1].name, toInteger(cost) => b | 2
            MATCH (a {name: 'a'}) CALL catena.dense.status(a) YIELD dense, degree RETURN dense, degree => false | 2
            CALL catena.dense.analyze() YIELD vertex RETURN count(vertex) => 0
            CALL catena.index.create({label: 'Person', key: 'age'}) YIELD state RETURN state => pending
            MATCH (a {name: 'a'}), (e {name: 'e'}) OPTIONAL CALL catena.connected(a, e) YIELD relationship RETURN relationship => null
            SHOW PROCEDURES YIELD name, mode WHERE name STARTS WITH 'catena.index' => catena.index.create | WRITE; catena.index.drop | WRITE; catena.index.list | READ
            """)
    void procedures(String query, String rows) {
        assertThat(people.text(query)).isEqualTo(rows);
    }
}
