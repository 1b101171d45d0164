package dev.catena.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Sees one engine through a stage. If its JVM dies in a workload, that is the figure, and a new JVM does the rest. */
public final class Supervisor {
    private static final int KILLED = 128 + 9;

    private final Journal journal;
    private long peakKilobytes;

    public Supervisor(Journal journal) {
        this.journal = journal;
    }

    /** False if anything but a time limit went wrong. */
    public boolean run(List<String> command) throws IOException, InterruptedException {
        journal.clear();
        boolean sound = true;
        for (int status = runOnce(command); status != 0; status = runOnce(command)) {
            sound &= status == EngineMain.OVER_LIMIT;
            Optional<Figure> fresh =
                    journal.unfinished().filter(figure -> !journal.has(figure.row(), figure.variant()));
            journal.end();
            if (fresh.isEmpty()) {
                // Another JVM would only die at the same place.
                journal.add(new Figure("The remaining workloads", "", journal.engine, "", Double.NaN, cause(status)));
                break;
            }
            journal.add(
                    status == EngineMain.OVER_LIMIT ? fresh.get() : fresh.get().with(Double.NaN, cause(status)));
        }
        if (peakKilobytes > 0) {
            journal.add("Peak resident memory", "MB", "", peakKilobytes / 1024.0);
        }
        return sound;
    }

    private static String cause(int status) {
        return switch (status) {
            case EngineMain.OUT_OF_MEMORY -> "out of memory";
            case EngineMain.OVER_LIMIT -> "out of time";
            case EngineMain.WRONG_ANSWER -> "wrong answer";
            case KILLED -> "killed";
            default -> "crashed";
        };
    }

    private int runOnce(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
                peakKilobytes = Math.max(peakKilobytes, peakKilobytesOf(process));
            }
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }

    /** Asked from outside, since a JVM that dies cannot tell. Zero if it has just ended, or this is not Linux. */
    private static long peakKilobytesOf(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
