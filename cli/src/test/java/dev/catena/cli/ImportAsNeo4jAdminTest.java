package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import org.junit.jupiter.api.Test;

/** neo4j-admin's headers and options, and the dumps of Neo4j. */
class ImportAsNeo4jAdminTest extends CommandTestBase {
    @Test
    void aFloatKeepsItsDigitsAndAWholeNumberItsValue() {
        String text = ":ID,price:float,n:int,grade:char\n1,4.35,3000000000,b\n2, 7 ,5,\n";
        assertThat(imported("A.csv", text))
                .containsExactly(
                        "0 A {grade=b:Character, n=3000000000:Long, price=4.35:Double}",
                        "1 A {n=5:Integer, price=7.0:Double}");
        assertThat(json("MATCH (n {price: 4.35, grade: 'b'}) RETURN count(n) AS n"))
                .isEqualTo("[{\"n\":1}]");
        assertThat(imported("A.csv", text, "--normalize-types")).contains("1 A {n=5:Long, price=7.0:Double}");
        onStore("import", "--normalize-types=false", path("A.csv")).failed(Exit.FILE, "3000000000", "wider type");
    }

    @Test
    void textAndItemsAreKeptAsTheyStand() {
        String text = "\":ID\",\"s\",\"t:string[]\"\n1, p ,p;;q \n2,\"\",E:\\;F:\n3,,\"\"\n";
        assertThat(imported("A.csv", text))
                .containsExactly("0 A {s= p :String, t=[p, , q ]}", "1 A {s=:String, t=[E:\\, F:]}", "2 A {}");
        assertThat(imported("A.csv", text, "--trim-strings=true", "--ignore-empty-strings"))
                .containsExactly("0 A {s=p:String, t=[p, , q]}", "1 A {t=[E:\\, F:]}", "2 A {}");
        assertThat(imported("A.csv", ":ID, s\n1, p\n")).containsExactly("0 A {s=p:String}");
    }

    @Test
    void timesAreReadAsCypherReadsThem() {
        imported(
                "A.csv",
                ":ID,a:date,b:date,c:datetime,d:duration,e:date,f:time{timezone:+02:00}\n1,1999-03,2001-W05-3,20010203T040506Z,P1.5W,2001-Q2,1030\n");
        assertThat(
                        json(
                                "MATCH (n) RETURN [n.a, n.b, n.c, n.d, n.e, n.f] = [date('1999-03'), date('2001-W05-3'), datetime('20010203T040506Z'), duration('P1.5W'), date('2001-Q2'), time('10:30+02:00')] AS same"))
                .isEqualTo("[{\"same\":true}]");
    }

    @Test
    void aVertexHasNoIdOrOneOfSeveralColumns() {
        assertThat(imported("Cat.csv", "name,age:int,\nTom,3,x\nKit\n"))
                .containsExactly("0 Cat {age=3:Integer, name=Tom:String}", "1 Cat {name=Kit:String}");
        assertThat(imported(
                        "r.csv",
                        ":START_ID(P),:END_ID(P),:TYPE\nab1,ab2,R\n",
                        "--nodes=" + file("p.csv", "k:ID(P),n:ID(P)\nab,1\nab,2\n"),
                        "--nodes=Tag=" + file("t.csv", "word,lang\nhi,en\n")))
                .containsExactly(
                        "0 -R-> 1 {}",
                        "0 vertex {k=ab:String, n=1:String}",
                        "1 vertex {k=ab:String, n=2:String}",
                        "2 Tag {lang=en:String, word=hi:String}");
    }

    @Test
    void itsOptionsOfSyntax() {
        assertThat(imported(
                        "A.csv",
                        ":ID\u20acs\n1\u20ac\"a\\\"b\"\u20acmore\n",
                        "--delimiter=U+20AC",
                        "--ignore-extra-columns",
                        "--multiline-fields=true",
                        "--threads=4",
                        "--strict",
                        "--overwrite-destination",
                        "--legacy-style-quoting"))
                .containsExactly("0 A {s=a\"b:String}");
        onStore("import", "--overwrite-destination", path("A.csv")).failed(Exit.USAGE, "never deletes");
    }

    @Test
    void eachKindOfBadRowIsSkippedByItself() {
        String nodes = "--nodes=" + file("n.csv", ":ID,n:int\na,1\na,2\n");
        String edges = "--relationships=R=" + file("r.csv", ":START_ID,:END_ID\na,a\na,z\na,\n");
        String report = "--report-file=" + path("report");
        onStore("import", nodes, edges, report, "--skip-duplicate-nodes").failed(Exit.FILE, "missing vertex");
        onStore("import", nodes, edges, report, "--skip-bad-relationships").failed(Exit.FILE, "duplicate id");
        onStore(
                        "import",
                        nodes,
                        edges,
                        report,
                        "--skip-bad-relationships",
                        "--skip-duplicate-nodes",
                        "--bad-tolerance=2")
                .failed(Exit.FILE, "--bad-tolerance");
        onStore(
                        "import",
                        nodes,
                        edges,
                        "--skip-bad-relationships=true",
                        "--skip-duplicate-nodes",
                        "--skip-bad-entries-logging")
                .succeeded();
        assertThat(contents()).containsExactly("0 -R-> 0 {}", "0 vertex {n=1:Integer}");
    }

    @Test
    void aDumpForTheShellRunsWithItsParametersAndGivesWayToTheSchema() {
        String schema =
                file("schema.txt", "createStatement\n\"CREATE RANGE INDEX `by name` FOR (n:`A`) ON (n.`name`)\"\n");
        String dump = """
:begin
CREATE RANGE INDEX FOR (n:A) ON (n.name);
CREATE CONSTRAINT one FOR ()-[rel:R]-() REQUIRE (rel.k) IS NODE KEY;
:commit
CALL db.awaitIndexes(300);
:param rows => [{name: "a;b", on: date('2001-02-03')}]
BEGIN
UNWIND $rows AS row CREATE (n:A) SET n += row;
COMMIT
SCHEMA AWAIT
:param {text: 'x'};
CREATE (:B {text: $text + "
COMMIT
"});
""";
        assertThat(imported("all.cypher", dump, "--schema", schema))
                .containsExactly("0 A {name=a;b:String, on=2001-02-03:LocalDate}", "1 B {text=x\nCOMMIT\n:String}");
        assertThat(json("SHOW INDEXES YIELD name")).isEqualTo("[{\"name\":\"by name\"},{\"name\":\"one\"}]");
    }
}
