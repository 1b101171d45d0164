package dev.catena.benchmarks.snb.report;

import dev.catena.benchmarks.Report;
import dev.catena.benchmarks.snb.query.Query;
import dev.catena.benchmarks.snb.query.QuerySet;
import dev.catena.benchmarks.snb.trial.Contender;
import dev.catena.benchmarks.snb.trial.Measurement;
import dev.catena.benchmarks.snb.trial.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The chosen queries' kept results as Markdown: a line for each query, the means, and what went wrong. */
public final class YardstickReport {
    /** @param plain Catena with no mode and no setting, if this run has either */
    private record Line(
            Workspace.Task task,
            Comparison comparison,
            Measurement catena,
            Optional<Entry> peer,
            Optional<Entry> plain) {
        Optional<Ratio> against(Optional<Entry> other) {
            return other.map(entry -> Ratio.warm(catena, entry.measurement()));
        }

        double order() {
            return against(peer).map(Ratio::value).orElse(Double.MAX_VALUE);
        }

        String name() {
            return task.name().substring(task.name().indexOf('/') + 1);
        }
    }

    private final Workspace workspace;
    private final String subject;
    private final boolean varied;
    private final Map<Query, List<Entry>> entries = new LinkedHashMap<>();
    private final AnswerCheck answers = new AnswerCheck();
    private final List<Line> lines = new ArrayList<>();

    public YardstickReport(Workspace workspace) {
        this.workspace = workspace;
        this.subject = workspace.options.variant(Contender.CATENA);
        this.varied = !subject.equals(Contender.CATENA.label());
        Stream.of(Contender.values())
                .flatMap(engine -> workspace.tasks(engine).stream())
                .forEach(task -> entries.computeIfAbsent(task.query(), query -> Entry.allFor(query, workspace)));
        entries.forEach(answers::check);
        for (Workspace.Task task : workspace.tasks(Contender.CATENA)) {
            List<Entry> all = entries.getOrDefault(task.query(), List.of());
            Optional<Entry> plain = varied ? find(all, Contender.CATENA.label(), task) : Optional.empty();
            find(all, subject, task)
                    .ifPresent(catena -> Comparison.of(task)
                            .forEach(row ->
                                    lines.add(new Line(task, row, catena.measurement(), row.fastestPeer(all), plain))));
        }
        lines.sort(Comparator.comparingDouble(Line::order));
    }

    private static Optional<Entry> find(List<Entry> all, String variant, Workspace.Task task) {
        return all.stream()
                .filter(entry -> entry.variant().equals(variant) && entry.dialect() == task.dialect())
                .filter(entry -> !entry.measurement().failed())
                .findFirst();
    }

    /** Failed queries, and answers that differ. */
    public List<String> faults() {
        return answers.faults;
    }

    /** Prints it and saves it. False if there are faults. */
    public boolean publish() throws IOException {
        String text = text();
        Files.writeString(workspace.folder.resolve("report.md"), text);
        System.out.print(text);
        return faults().isEmpty();
    }

    public String text() {
        StringBuilder text = new StringBuilder("# " + subject + ", " + workspace.folder.getFileName() + "\n\n");
        text.append("Ratios are Catena's speed as a multiple of the peer's, and times are in microseconds.\n")
                .append("After a time-out, > and < mark a bound, and ~ means that both sides had one.\n");
        for (QuerySet set : QuerySet.values()) {
            List<Line> ofSet = lines.stream()
                    .filter(line -> line.task().query().set() == set)
                    .toList();
            if (!ofSet.isEmpty()) {
                text.append("\n## " + set.label() + "\n\n" + queryTable(ofSet) + "\n" + summary(ofSet));
            }
        }
        text.append(provenance());
        text.append(note("No second engine confirms every answer of", answers.unconfirmed));
        text.append(note("No row for any parameters in", answers.empty));
        faults().forEach(fault -> text.append("\n" + fault + "\n"));
        return text + (faults().isEmpty() ? "\nNo answers differ.\n" : "\nFAULTS: " + faults().size() + "\n");
    }

    private String queryTable(List<Line> ofSet) {
        StringBuilder text = header("Query", "Ratio", "Catena", "Peer", "Peer's time", "Catena, cold", "Peer, cold");
        for (Line line : ofSet) {
            Optional<Measurement> peer = line.peer().map(Entry::measurement);
            text.append(row(
                    line.against(line.plain()).map(Ratio::text).orElse(""),
                    line.name(),
                    line.against(line.peer()).map(Ratio::text).orElse(""),
                    warm(line.catena()),
                    line.peer().map(Entry::variant).orElse(""),
                    peer.map(YardstickReport::warm).orElse(""),
                    cold(line.catena()),
                    peer.map(YardstickReport::cold).orElse("")));
        }
        return text.toString();
    }

    private String summary(List<Line> ofSet) {
        StringBuilder text = header("Kind and peer", "Queries", "Geometric mean", "Slower on", "Worst", "Cold mean");
        for (Comparison comparison : Comparison.values()) {
            List<Line> rows = ofSet.stream()
                    .filter(line ->
                            line.comparison() == comparison && line.peer().isPresent())
                    .toList();
            if (!rows.isEmpty()) {
                Line worst = rows.get(0);
                text.append(row(
                        mean(rows.stream().flatMap(line -> line.against(line.plain()).stream())),
                        comparison.title,
                        Integer.toString(rows.size()),
                        mean(rows.stream().flatMap(line -> line.against(line.peer()).stream())),
                        Long.toString(
                                rows.stream().filter(line -> line.order() < 1).count()),
                        worst.against(worst.peer()).orElseThrow().text() + " "
                                + worst.task().query().name(),
                        mean(rows.stream()
                                .map(line -> Ratio.cold(
                                        line.catena(), line.peer().orElseThrow().measurement())))));
            }
        }
        return text.toString();
    }

    private String provenance() {
        Map<String, Set<String>> variantsByRun = new TreeMap<>();
        entries.values().stream()
                .flatMap(List::stream)
                .forEach(entry -> variantsByRun
                        .computeIfAbsent(entry.measurement().run(), run -> new TreeSet<>())
                        .add(entry.variant()));
        StringBuilder text = new StringBuilder(
                variantsByRun.size() > 1
                        ? "\nThe figures come from different runs:\n"
                        : "\nOne run gave all figures:\n");
        variantsByRun.forEach((run, variants) -> text.append("- " + run
                + (run.equals(workspace.options.run) ? " (this one): " : ": ") + String.join(", ", variants) + "\n"));
        return text.toString();
    }

    private static String note(String opening, List<String> queries) {
        String named = queries.size() > 12 ? queries.size() + " queries" : String.join(", ", queries);
        return queries.isEmpty() ? "" : "\n" + opening + " " + named + ".\n";
    }

    private StringBuilder header(String... titles) {
        return new StringBuilder(row("Times plain Catena", titles))
                .append("|---|" + "--:|".repeat(varied ? titles.length : titles.length - 1) + "\n");
    }

    /** @param againstPlain the last cell, if there is such a column */
    private String row(String againstPlain, String... cells) {
        return "| " + String.join(" | ", cells) + (varied ? " | " + againstPlain : "") + " |\n";
    }

    private static String mean(Stream<Ratio> ratios) {
        List<Ratio> all = ratios.toList();
        return all.isEmpty() ? "" : Ratio.geometricMean(all).text();
    }

    private static String warm(Measurement measurement) {
        return (measurement.timedOut() ? ">" : "") + Report.number(measurement.micros());
    }

    private static String cold(Measurement measurement) {
        return (Ratio.coldTimedOut(measurement) ? ">" : "") + Report.number(Ratio.coldMicros(measurement));
    }
}
