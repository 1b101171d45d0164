package dev.catena.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.cli.internal.terminal.Exit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class QueryCommandTest extends CommandTestBase {
    @BeforeEach
    void createTheStore() {
        open().close();
    }

    @Test
    void bothLanguagesSeeWhatTheOtherCommitted() {
        json("g.addV('A').property('n', 1)");
        assertThat(onStore("query", "CREATE (:A {n: 2})").succeeded().err()).contains("nodesCreated: 1");
        assertThat(json("g.V().count()")).isEqualTo("[2]");
        assertThat(json("MATCH (a:A) RETURN sum(a.n) AS n")).isEqualTo("[{\"n\":3}]");
    }

    @Test
    void aTableAlignsAndCannotSteerTheTerminal() {
        String query = "UNWIND [['a\\nb', 5], ['\\u001b[2J', 1000]] AS row RETURN row[0] AS text, row[1] AS n";
        assertThat(onStore("query", query).succeeded().out())
                .isEqualTo("text      |    n\n----------+-----\na\\nb      |    5\n\\u001b[2J | 1000\n");
    }

    @Test
    void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
        String query = "RETURN '=1+1' AS a, -2 AS b, 'x,\"y\"' AS c, null AS d, '@z' AS `=e`";
        assertThat(onStore("query", "--format", "csv", query).succeeded().out())
                .isEqualTo("a,b,c,d,'=e\n'=1+1,-2,\"x,\"\"y\"\"\",,'@z\n");
    }

    @Test
    void gremlinMapsGetAColumnForEachKey() {
        assertThat(onStore("query", "--format", "csv", "g.inject([a: 1], [b: 2])")
                        .out())
                .isEqualTo("a,b\n1,\n,2\n");
    }

    @Test
    void parametersAreJsonOrElseText() {
        Outcome cypher = onStore(
                "query",
                "--format=json",
                "--param",
                "a=7",
                "--param",
                "b=007",
                "--param",
                "c=[1,\"x\"]",
                "RETURN $a AS a, $b AS b, $c AS c");
        assertThat(cypher.out()).isEqualTo("[{\"a\":7,\"b\":\"007\",\"c\":[1,\"x\"]}]\n");
        assertThat(onStore("query", "--format=json", "--param", "x=a')=b", "g.addV().property('p', x).values('p')")
                        .out())
                .isEqualTo("[\"a')=b\"]\n");
    }

    @Test
    void aParameterNamedLikeAWordOfGremlinIsRefusedBeforeAnythingRuns() {
        Outcome clash = onStore("query", "--param", "from=FRA", "g.addV('A'); g.addV().property('v', from)");
        assertThat(clash.err()).contains("line 1, column 37", "'from' is both a parameter and a word of Gremlin");
        assertThat(onStore("query", "--format=json", "--param", "from=FRA", "RETURN COUNT { () } AS n, $from AS f")
                        .out())
                .isEqualTo("[{\"n\":0,\"f\":\"FRA\"}]\n");
    }

    @Test
    void everyStatementOfAFileRuns() {
        String script = "// set-up\ng.addV('A')\ng.addV('B');\nCREATE (:C {name: 'Zoë;'});";
        onStore("query", "--file", file("script", script.getBytes(UTF_16))).succeeded();
        assertThat(contents()).containsExactly("0 A {}", "1 B {}", "2 C {name=Zoë;:String}");
    }

    @Test
    void aMalformedStatementKeepsTheWholeScriptFromRunning() {
        onStore("query", "g.addV();\n\n  g.V().cout()").failed(Exit.QUERY, "line 3, column 9", "cout");
        onStore("query", "g.addV();\n\n  MATCH (n RETURN n").failed(Exit.QUERY, "line 3");
        assertThat(contents()).isEmpty();
    }

    @Test
    void aQueryThatFailsMidwayPrintsAndKeepsNothing() {
        Outcome outcome = onStore("query", "--format=json", "g.addV().fail('stop')");
        outcome.failed(Exit.QUERY, "stop");
        assertThat(outcome.out()).isEmpty();
        assertThat(contents()).isEmpty();
    }

    @Test
    void groovyIsNotRun() {
        onStore("query", "g.V().map { System.exit(9) }").failed(Exit.QUERY, "syntax error");
    }

    @Test
    void eachKindOfMistakeHasItsExitCode() {
        run("query", "g.V()").failed(Exit.USAGE, "--db");
        run("qeury").failed(Exit.USAGE, "query");
        onStore("query", "--set", "catena.cahce.bytes=1m", "g.V()").failed(Exit.USAGE, "catena.cache.bytes");
        onStore("query", "--file", path("absent")).failed(Exit.FILE, "absent", "no such file");
        run("info", "--db", path("absent")).failed(Exit.STORE, "no store");
        try (CatenaGraph held = open()) {
            onStore("query", "g.V()").failed(Exit.UNAVAILABLE, "in use");
        }
    }

    @Test
    void helpVersionAndCompletionGoToStandardOutput() {
        assertThat(run("--help").succeeded().out()).contains("import", "backup", "Examples:");
        assertThat(run("import", "--help").succeeded().out()).contains("catena import --db", "--date-order");
        assertThat(run("--version").succeeded().out()).matches("Catena \\d.*\n");
        assertThat(run("completion", "bash").succeeded().out()).contains("--skip-bad-rows", "complete -F");
    }

    @Test
    void aStepsFailureIsToldWithoutJavasWords() {
        onStore("query", "g.V(9).next()").failed(Exit.QUERY, "has no result");
        onStore("query", "g.inject('a', 'b').sum()")
                .failed(Exit.QUERY, "type Number, and was given one of type String");
        onStore("query", "g.inject(1).out()").failed(Exit.QUERY, "type Vertex, and was given one of type Integer");
    }
}
