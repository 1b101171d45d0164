package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** bin/catena in a checkout of its own, with scripts in place of Maven and Java. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "bin/catena needs bash")
@Timeout(120)
class LauncherTest {
    @TempDir
    Path folder;

    private Path home;

    @BeforeEach
    void makeACheckout() throws IOException {
        home = Files.createDirectories(folder.resolve("my checkout"));
        Files.copy(
                Path.of("../bin/catena"),
                Files.createDirectory(home.resolve("bin")).resolve("catena"),
                StandardCopyOption.COPY_ATTRIBUTES);
        Files.writeString(home.resolve("pom.xml"), "");
        Files.writeString(Files.createDirectories(home.resolve("cli/src/main")).resolve("Source.java"), "first");
        tool("java", "printf '%s\\n' \"$@\"");
        tool("mvn", """
                echo "$*" >> builds; echo 'from Maven'; sleep 1
                grep -q broken cli/src/main/* && exit 1
                mkdir -p cli/target; touch cli/target/catena-cli.jar cli/target/other.jar
                printf %s "$PWD/cli/target/other.jar" > cli/target/classpath.txt
                """);
    }

    private void tool(String name, String body) throws IOException {
        Path script = Files.writeString(
                Files.createDirectories(folder.resolve("tools")).resolve(name), "#!/bin/sh\n" + body);
        assertThat(script.toFile().setExecutable(true)).isTrue();
    }

    private Process start() throws IOException {
        ProcessBuilder command = new ProcessBuilder(home.resolve("bin/catena").toString(), "query", "two words");
        command.environment().remove("JAVA_HOME");
        command.environment().merge("PATH", folder.resolve("tools").toString(), (path, tools) -> tools + ":" + path);
        return command.start();
    }

    private void assertRuns(Process process) throws IOException, InterruptedException {
        assertThat(new String(process.getInputStream().readAllBytes()))
                .endsWith("other.jar\ndev.catena.cli.Main\nquery\ntwo words\n")
                .doesNotContain("from Maven");
        assertThat(process.waitFor()).isZero();
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(home.resolve("builds"));
    }

    @Test
    void twoAtOnceBuildOnceAndOnlyAChangeBuildsAgain() throws IOException, InterruptedException {
        Process first = start();
        Process second = start();
        assertRuns(first);
        assertRuns(second);
        assertRuns(start());
        assertThat(builds())
                .singleElement()
                .asString()
                .contains("-Dquick", "-DskipTests")
                .doesNotContain("install");
        Files.writeString(home.resolve("cli/src/main/Source.java"), "later");
        assertRuns(start());
        assertThat(builds()).hasSize(2);
    }

    @Test
    void theLockOfAKilledBuildIsTakenOver() throws IOException, InterruptedException {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        Files.createSymbolicLink(
                Files.createDirectories(home.resolve("target/launcher")).resolve("lock"),
                Path.of(String.valueOf(ended.pid())));
        assertRuns(start());
    }

    @Test
    void aFailedBuildRunsNothingStale() throws IOException, InterruptedException {
        assertRuns(start());
        Files.writeString(home.resolve("cli/src/main/Source.java"), "broken");
        Process process = start();
        assertThat(process.getInputStream().readAllBytes()).isEmpty();
        assertThat(new String(process.getErrorStream().readAllBytes())).contains("from Maven", "The build failed");
        assertThat(process.waitFor()).isEqualTo(8);
    }
}
