package dev.catena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Passwords;
import dev.catena.cli.internal.terminal.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve --demo} in a process with no JVM flag that it could need, and the commands that talk to it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ServingTest {
    @TempDir
    static Path folder;

    private static Running server;
    private static String url;
    private static String store;
    private static String backup;

    private record Outcome(int exit, String out, String err) {}

    private record Running(Process process, Path log) {
        String output() throws IOException {
            return Files.readString(log);
        }

        String finish() throws Exception {
            try {
                process.waitFor();
                return output();
            } finally {
                process.destroyForcibly();
            }
        }

        String awaitUrl() throws Exception {
            while (process.isAlive() && !output().contains("Try ")) {
                Thread.sleep(50);
            }
            Matcher found = Pattern.compile("listening at (\\S+)").matcher(output());
            assertThat(found.find()).as(output()).isTrue();
            return found.group(1);
        }
    }

    @BeforeAll
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    static void serve() throws Exception {
        store = folder.resolve("store").toString();
        backup = folder.resolve("backups/first").toString();
        server = start("serve", "--demo", "--db", store, "--port", "0");
        url = server.awaitUrl();
        assertThat(run("backup", "--url", url, backup).exit()).isZero();
    }

    @AfterAll
    static void stop() {
        server.process().destroyForcibly().onExit().join();
    }

    @Test
    void theDemoHasItsAirportsAndItsIndex() throws IOException {
        assertThat(server.output()).contains(Demo.QUERY, url.replace("http", "ws") + "/gremlin");
        assertThat(run("query", "--url", url, "--format", "json", "g.V().hasLabel('airport').count()")
                        .out())
                .isEqualTo("[3504]\n");
        Outcome twin = run("query", "--url", url, "CREATE (:airport {code: 'FRA'})");
        assertThat(twin.exit()).isEqualTo(Exit.QUERY.code());
        assertThat(twin.err()).contains("FRA");
    }

    @Test
    void aServerAndItsBackupPrintTheSameAnswers() {
        for (String query : List.of(
                "g.V().has('code', code).outE().order().by('dist').by(id).limit(2).inV().path()",
                "g.V().has('code', code).groupCount().next()",
                "MATCH (a:airport {code: $code}) RETURN a, a.lat, date('2020-01-02') AS day; MATCH (a:None) RETURN a")) {
            for (String format : List.of("table", "csv", "json")) {
                Outcome remote = run("query", "--url", url, "--format", format, "--param", "code=FRA", query);
                assertThat(remote.exit()).as(remote.err()).isZero();
                assertThat(remote)
                        .isEqualTo(run("query", "--db", backup, "--format", format, "--param", "code=FRA", query));
            }
        }
    }

    @Test
    void mistakesAreShortAndPointSomewhere() {
        assertFails(
                Exit.UNAVAILABLE, "in use by the server at " + url + ". Give --url", "query", "--db", store, "g.V()");
        assertFails(Exit.UNAVAILABLE, "port is in use", "serve", "--port", url.substring(url.lastIndexOf(':') + 1));
        assertFails(Exit.QUERY, "line 2, column 9", "query", "--url", url, "g.inject(1);\n  g.V().oops()");
        assertFails(
                Exit.QUERY,
                "zero",
                "query",
                "--url",
                url,
                "--format",
                "csv",
                "UNWIND range(20000, 0, -1) AS n RETURN 1 / n");
        assertFails(
                Exit.STORE,
                "not empty",
                "backup",
                "--url",
                url,
                Path.of(backup).getParent().toString());
        assertFails(Exit.USAGE, "either --db or --url", "query", "--db", store, "--url", url, "g.V()");
        assertFails(
                Exit.FILE,
                "absent.yaml",
                "serve",
                "--config",
                folder.resolve("absent.yaml").toString());
    }

    @Test
    void theConsoleReachesAServerInBothLanguages() throws Exception {
        String output = console(
                List.of(url),
                "println 'bytecode ' + g.V().has('code', 'FRA').values('city').next()",
                ":> MATCH (a:airport {code: 'OSL'}) RETURN a.city AS city",
                "println 'cypher ' + result",
                ":remote connect tinkerpop.server cluster",
                ":> g.V().has('code', 'AUS').values('city')",
                "println 'script ' + result*.object");
        assertThat(output).contains("bytecode Frankfurt", "cypher [[city:Oslo]]", "script [Austin]");
    }

    @Test
    void theConsoleOpensStoresAndSaysWhatItDidNotKeep() throws Exception {
        String own = folder.resolve("own").toString();
        String output = console(
                List.of("--db", own),
                "g.addV('Kept').iterate(); g.tx().commit()",
                "cypher('CREATE (:Lost {n: $n})', [n: 1]).iterate()",
                ":plugin use catena",
                "other = CatenaGraph.open(java.nio.file.Path.of('" + folder.resolve("other") + "'))",
                "println 'opened ' + other.traversal().V().count().next(); other.close()");
        assertThat(output).contains("opened 0", "not committed");
        assertThat(run("query", "--db", own, "--format", "json", "g.V().label()")
                        .out())
                .isEqualTo("[\"Kept\"]\n");
    }

    @Test
    void aConsoleScriptThatOnlyReadsLeavesNoStore() throws Exception {
        Path typo = folder.resolve("typo");
        Path script = Files.writeString(folder.resolve("read.groovy"), "println g.V().count().next()");
        Running console = start("console", "--db", typo.toString(), "--file", script.toString());
        assertThat(console.finish()).contains("There is no store in " + typo);
        assertThat(console.process().exitValue()).isEqualTo(Exit.STORE.code());
        assertThat(typo).doesNotExist();
    }

    @Test
    void theConsoleRefusesAVariableThatLaterLinesWouldTakeForAWordOfGremlin() throws Exception {
        String output = console(
                List.of(), "def to = 'OSL'; println 'one line ' + to", "def from = 'FRA'", "println 'read ' + from");
        assertThat(output)
                .contains("one line OSL", "'from' is a word of Gremlin")
                .doesNotContain("read OUT");
    }

    @Test
    void usersSignIn() throws Exception {
        String users = folder.resolve("users").toString();
        assertThat(run("user", "add", "ada", "--read-only", "--users", users).exit())
                .isZero();
        assertThat(run("user", "list", "--users", users).out()).isEqualTo("ada\tread-only\n");
        Running guarded = start("serve", "--port", "0", "--users", users);
        try {
            String guardedUrl = guarded.awaitUrl();
            assertFails(Exit.UNAVAILABLE, "Give --user", "query", "--url", guardedUrl, "g.V()");
            assertThat(start("query", "--url", guardedUrl, "--user", "ada", "--format", "csv", "g.inject(77); g.addV()")
                            .finish())
                    .contains("77", "read-only");
        } finally {
            guarded.process().destroyForcibly();
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void sigtermClosesTheStoreCleanly() throws Exception {
        assertThat(run("query", "--url", url, "CREATE (:Last)").err()).contains("1");
        server.process().destroy();
        assertThat(server.finish()).contains("Stopped").doesNotContain("Exception");
        assertThat(server.process().exitValue()).isZero();
        assertThat(run("query", "--db", store, "--format", "json", "g.V().hasLabel('Last').count()")
                        .out())
                .isEqualTo("[1]\n");
        assertFails(Exit.UNAVAILABLE, "Cannot reach a server", "query", "--url", url, "g.V()");
    }

    private static void assertFails(Exit exit, String message, String... arguments) {
        Outcome outcome = run(arguments);
        assertThat(outcome.err()).contains(message).doesNotContain("\tat ", "Exception");
        assertThat(outcome.exit()).isEqualTo(exit.code());
    }

    private static String console(List<String> target, String... lines) throws Exception {
        Path script = Files.write(Files.createTempFile(folder, "script", ".groovy"), List.of(lines));
        List<String> arguments = new ArrayList<>(List.of("console", "--file", script.toString()));
        arguments.addAll(target);
        return start(arguments.toArray(String[]::new)).finish();
    }

    private static Outcome run(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        ByteArrayInputStream password = new ByteArrayInputStream("secret\n".getBytes(UTF_8));
        int exit = Main.run(new Streams(password, out, new PrintWriter(err), false), arguments);
        return new Outcome(exit, out.toString(UTF_8), err.toString());
    }

    private static Running start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + folder,
                "-Dcatena.home=" + Path.of("..").toAbsolutePath(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        Path log = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put(Passwords.VARIABLE, "secret");
        return new Running(builder.start(), log);
    }
}
