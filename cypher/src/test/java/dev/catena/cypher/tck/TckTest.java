package dev.catena.cypher.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the openCypher TCK. {@code -Dtck=REGEX} runs the scenarios whose names contain a match. */
class TckTest {
    private static final int MAX_REPORTED_CHARACTERS = 500;

    @Test
    void readsEveryScenario() {
        assertThat(Scenario.all().stream().map(Scenario::name).distinct().count())
                .isEqualTo(3897);
    }

    @Test
    void passesAllButTheKnownFailures() throws IOException {
        run("default", Path.of("target", "tck-failures.txt"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", "rows2+threads", "spilling"})
    void passesInOtherModes(String mode) throws IOException {
        run(mode, Path.of("target", "tck-failures-" + mode + ".txt"));
    }

    @ParameterizedTest
    @MethodSource("dev.catena.EngineModes#eachOff")
    @Tag("soak")
    void passesWithoutEachOptimisation(String mode) throws IOException {
        passesInOtherModes(mode);
    }

    private static void run(String mode, Path file) throws IOException {
        Predicate<String> chosen =
                Pattern.compile(System.getProperty("tck", "")).asPredicate();
        List<Scenario> scenarios = Scenario.all().stream()
                .filter(scenario -> chosen.test(scenario.name()))
                .toList();
        Set<String> failed = new HashSet<>();
        List<String> report = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            ScenarioRun.failureOf(scenario, mode).ifPresent(reason -> {
                failed.add(scenario.name());
                report.add(scenario.name() + "\n    " + brief(String.join("; ", scenario.queries())) + "\n    "
                        + brief(reason));
            });
        }
        String summary = "TCK: " + (scenarios.size() - failed.size()) + " of " + scenarios.size() + " scenarios pass";
        report.add(0, summary);
        Files.createDirectories(file.getParent());
        Files.write(file, report);
        System.out.println(summary);

        assertThat(scenarios).isNotEmpty();
        assertThat(knownFailures().among(chosen).disagreements(failed).stream().limit(20))
                .as("%s; see %s", summary, file)
                .isEmpty();
    }

    private static KnownFailures knownFailures() throws IOException {
        try (InputStream list = TckTest.class.getResourceAsStream("/tck-known-failures.txt")) {
            return KnownFailures.parse(new String(list.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private static String brief(String text) {
        String line = text.replaceAll("\\s+", " ");
        return line.substring(0, Math.min(line.length(), MAX_REPORTED_CHARACTERS));
    }
}
