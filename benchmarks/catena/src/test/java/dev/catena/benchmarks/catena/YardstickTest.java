package dev.catena.benchmarks.catena;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.benchmarks.Folders;
import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.generate.SocialGraph;
import dev.catena.benchmarks.snb.report.YardstickReport;
import dev.catena.benchmarks.snb.trial.Contender;
import dev.catena.benchmarks.snb.trial.EngineTrial;
import dev.catena.benchmarks.snb.trial.Workspace;
import dev.catena.benchmarks.snb.trial.YardstickOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The yardstick at its least scale, for answers only. */
class YardstickTest {
    @TempDir
    Path folder;

    @Test
    void aSeedGivesOneGraph() throws IOException {
        assertThat(generate(1).equals(generate(1))).isTrue();
        assertThat(generate(1).equals(generate(2))).isFalse();
    }

    private List<String> generate(long seed) throws IOException {
        Folders.delete(folder.resolve("csv"));
        SocialGraph.write(folder.resolve("csv"), SocialGraph.MIN_SCALE, seed);
        List<String> contents = new ArrayList<>();
        for (Path file : GraphFiles.filesIn(folder)) {
            contents.add(Files.readString(file));
        }
        return contents;
    }

    @Test
    void bothLanguagesAgreeWithTinkerGraphUntilItsDataDiffers() throws Exception {
        Workspace workspace = run(Contender.TINKERGRAPH);
        String inBothLanguages = workspace.tasks(Contender.TINKERGRAPH).stream()
                .map(task -> task.query().id() + ":")
                .collect(Collectors.joining("|"));
        YardstickReport report = new YardstickReport(run(Contender.CATENA, "--only=" + inBothLanguages));
        assertThat(report.faults()).isEmpty();
        assertThat(report.text()).contains("social graph, TinkerGraph |").doesNotContain("No second engine");

        Path people = workspace.folder.resolve("csv/vertices/Person.csv");
        Files.writeString(people, Files.readString(people).replace("Firefox", "Lynx"));
        report = new YardstickReport(run(Contender.TINKERGRAPH, "--only=tuned/short/profile"));
        assertThat(report.faults()).singleElement().asString().contains("ANSWERS DIFFER", "Firefox", "Lynx");
    }

    private Workspace run(Contender engine, String... more) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(more));
        arguments.addAll(List.of("--scale=" + SocialGraph.MIN_SCALE, "--out=" + folder, "--cache-mb=64"));
        arguments.addAll(List.of("--warm-millis=0", "--peer-warm-millis=0", "--millis=0"));
        Workspace workspace = new Workspace(YardstickOptions.parse(arguments.toArray(String[]::new)));
        EngineTrial trial = new EngineTrial(engine, workspace);
        trial.load();
        trial.measure();
        return workspace;
    }
}
