package dev.catena.benchmarks.snb.trial;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/** The last measurement of each query on each engine. Each is a file, so a run of some queries leaves the others'. */
public final class Results {
    private final Path folder;

    Results(Path folder) {
        this.folder = folder;
    }

    private Path file(String variant, Workspace.Task task) {
        return folder.resolve(variant.replaceAll("[^\\w+=.-]", "_"))
                .resolve(task.name().replaceAll("[/:]", ".") + ".properties");
    }

    void put(String variant, Workspace.Task task, Measurement measurement) {
        Properties fields = new Properties();
        fields.setProperty("fingerprint", task.query().fingerprint(task.dialect()));
        fields.setProperty("run", measurement.run());
        fields.setProperty("coldMicros", Double.toString(measurement.coldMicros()));
        fields.setProperty("micros", Double.toString(measurement.micros()));
        fields.setProperty("timedOut", Boolean.toString(measurement.timedOut()));
        fields.setProperty("failure", measurement.failure());
        for (int set = 0; set < measurement.answers().size(); set++) {
            Answer answer = measurement.answers().get(set);
            fields.setProperty("answer." + set, answer.rows() + " " + answer.digest() + " " + answer.opening());
        }
        Path file = file(variant, task);
        Path partial = Path.of(file + ".partial");
        try {
            Files.createDirectories(file.getParent());
            try (Writer writer = Files.newBufferedWriter(partial)) {
                fields.store(writer, null);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty also if the query has been edited since. */
    public Optional<Measurement> get(String variant, Workspace.Task task) {
        Path file = file(variant, task);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Properties fields = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            fields.load(reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!task.query().fingerprint(task.dialect()).equals(fields.getProperty("fingerprint"))) {
            return Optional.empty();
        }
        List<Answer> answers = new ArrayList<>();
        while (fields.containsKey("answer." + answers.size())) {
            String[] parts = fields.getProperty("answer." + answers.size()).split(" ", 3);
            answers.add(new Answer(Integer.parseInt(parts[0]), parts[1], parts[2]));
        }
        return Optional.of(new Measurement(
                fields.getProperty("run"),
                Double.parseDouble(fields.getProperty("coldMicros")),
                Double.parseDouble(fields.getProperty("micros")),
                Boolean.parseBoolean(fields.getProperty("timedOut")),
                answers,
                fields.getProperty("failure")));
    }
}
