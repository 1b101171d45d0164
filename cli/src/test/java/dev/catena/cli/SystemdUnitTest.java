package dev.catena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.Role;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Installs the shipped units and the launcher under a temporary root, and does with them what systemd would. */
@EnabledOnOs(OS.LINUX)
class SystemdUnitTest extends CommandTestBase {
    private static final List<String> UNITS =
            List.of("catena.service", "catena-backup@.service", "catena-backup@.timer");
    private static final long PATIENCE_SECONDS = ServerProcess.PATIENCE.toSeconds();

    @BeforeEach
    void install() throws IOException {
        for (String directory : List.of(
                "opt/catena/bin",
                "opt/catena/lib",
                "etc/catena/conf",
                "var/lib/catena",
                "var/backups/catena",
                "var/tmp")) {
            Files.createDirectories(folder.resolve(directory));
        }
        Files.copy(
                Path.of("../bin/catena"), folder.resolve("opt/catena/bin/catena"), StandardCopyOption.COPY_ATTRIBUTES);
        for (String name : List.of("gremlin-server.yaml", "catena.properties")) {
            Files.copy(
                    Path.of("../conf", name), folder.resolve("etc/catena/conf").resolve(name));
        }
        for (String unit : UNITS) {
            file(unit, Files.readString(Path.of("../conf", unit)).replaceAll("/(opt|etc|var)/", folder + "$0"));
        }
    }

    @Test
    void systemdFindsNothingWrong() throws Exception {
        Path analyze = Path.of("/usr/bin/systemd-analyze");
        assumeTrue(Files.isExecutable(analyze), "needs systemd-analyze");
        Process verify = new ProcessBuilder(Stream.concat(
                                Stream.of(analyze.toString(), "verify", "--man=no"),
                                UNITS.stream().map(this::path))
                        .toList())
                .redirectErrorStream(true)
                .start();
        String complaints = new String(verify.getInputStream().readAllBytes(), UTF_8);
        assertThat(verify.waitFor()).as(complaints).isZero();
        // An unknown key is only a warning.
        assertThat(complaints).doesNotContain("catena");
    }

    @Test
    void theServerStartsIsBackedUpAndStopsAtItsSignal() throws Exception {
        UsersFile.write(
                folder.resolve("var/lib/catena/users"),
                Stream.of(new User("ada", Role.ADMIN), new User("backup", Role.READ_ONLY))
                        .map(user -> new UsersFile.Account(user, PasswordHash.of("secret", 1)))
                        .toList());
        Process server = start("catena.service", Map.of("SERVE_OPTIONS", "--port 0"));
        try {
            long deadline = System.nanoTime() + ServerProcess.PATIENCE.toNanos();
            while (!log("catena.service").contains("Try ")) {
                assertThat(server.isAlive() && System.nanoTime() < deadline)
                        .as(log("catena.service"))
                        .isTrue();
                Thread.sleep(50);
            }
            String url = log("catena.service").replaceFirst("(?s).*listening at (\\S+).*", "$1");
            RemoteServer ada = new RemoteServer(URI.create(url), "ada", "secret", null);
            ada.call("PUT", "/db/hotels", new byte[0]);
            ada.call("POST", "/query", "{\"graph\": \"hotels\", \"query\": \"CREATE (:Hotel)\"}".getBytes(UTF_8));
            assertThat(exitOf(start("catena-backup@.service", Map.of("CATENA_URL", url, "CATENA_PASSWORD", "secret"))))
                    .as(log("catena-backup@.service"))
                    .isZero();
            assertThat(new String(ada.watch("/metrics", 0).readAllBytes(), UTF_8))
                    .contains(Pattern.compile("catena_\\w+")
                            .matcher(Files.readString(Path.of("../docs/operating.md")))
                            .results()
                            .map(MatchResult::group)
                            .toList());

            assertThat(exitOf(new ProcessBuilder(
                                    "bash",
                                    "-c",
                                    "kill -s "
                                            + values("catena.service", "KillSignal")
                                                    .get(0) + " " + server.pid())
                            .start()))
                    .isZero();
            assertThat(exitOf(server)).as(log("catena.service")).isZero();
        } finally {
            server.destroyForcibly();
        }
        assertThat(log("catena.service"))
                .containsPattern(
                        "(?m)^\\d{4}-\\d\\d-\\d\\dT[\\d:.]+\\S+ INFO graphs - Graph 'hotels' was created by ada$");
        for (String kept : List.of("var/lib/catena/graphs/hotels", "var/backups/catena/hotels")) {
            assertThat(run("check", "--db", path(kept)).succeeded().out()).contains("1 vertex");
        }
    }

    /** The shell expands the variables as systemd does. A template is run for the graph {@code hotels}. */
    private Process start(String unit, Map<String, String> environmentFile) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        "bash", "-c", "exec " + values(unit, "ExecStart").get(0).replace("%i", "hotels"))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(unit + ".log").toFile());
        Map<String, String> environment = builder.environment();
        values(unit, "Environment").stream()
                .map(entry -> entry.replace("\"", "").split("=", 2))
                .forEach(entry -> environment.put(entry[0], entry[1]));
        environment.putAll(environmentFile);
        environment.merge("JAVA_OPTS", " -Xmx256m -XX:TieredStopAtLevel=1", String::concat);
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("CATENA_CLASSPATH", System.getProperty("java.class.path"));
        return builder.start();
    }

    private List<String> values(String unit, String key) throws IOException {
        return Files.readString(folder.resolve(unit))
                .replace("\\\n", " ")
                .lines()
                .filter(line -> line.startsWith(key + "="))
                .map(line -> line.substring(key.length() + 1))
                .toList();
    }

    private String log(String unit) throws IOException {
        return Files.readString(folder.resolve(unit + ".log"));
    }

    private static int exitOf(Process process) throws InterruptedException {
        try {
            assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }
}
