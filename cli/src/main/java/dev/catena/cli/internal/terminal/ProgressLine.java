package dev.catena.cli.internal.terminal;

import dev.catena.io.internal.load.Progress;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** One line on a terminal's standard error that is redrawn as work goes on. Anything but a terminal gets none. */
public final class ProgressLine implements AutoCloseable {
    private static final long REDRAW_MILLIS = 250;

    private final Streams streams;
    private final Timer timer = new Timer("catena-progress", true);
    private @Nullable Progress progress;
    private String verb = "";
    private long startNanos;
    private int drawnLength;

    public ProgressLine(Streams streams) {
        this.streams = streams;
    }

    /** Shows this work from now on, and returns it. */
    public synchronized Progress follow(String doing, Progress work) {
        if (progress == null && streams.errIsTerminal()) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            redraw();
                        }
                    },
                    REDRAW_MILLIS,
                    REDRAW_MILLIS);
        }
        verb = doing;
        progress = work;
        startNanos = System.nanoTime();
        redraw();
        return work;
    }

    public synchronized void note(String message) {
        draw("");
        streams.note(message);
    }

    private synchronized void redraw() {
        if (progress != null && streams.errIsTerminal()) {
            draw(describe(verb, progress, (System.nanoTime() - startNanos) / 1e9));
        }
    }

    static String describe(String verb, Progress progress, double seconds) {
        if (progress.isLinking()) {
            return String.format(
                    Locale.ROOT, "Read %,d rows. Linking edges, %s so far", progress.rows(), clock(seconds));
        }
        double done = progress.fraction();
        String left = done == 0 ? "?" : clock(seconds * (1 - done) / done);
        String rate = progress.rows() == 0
                ? ""
                : String.format(Locale.ROOT, "%,d rows, %,.0f rows/s, ", progress.rows(), progress.rows() / seconds);
        return String.format(Locale.ROOT, "%s %.0f%%: %s%s left", verb, 100 * done, rate, left);
    }

    private static String clock(double seconds) {
        long whole = (long) Math.ceil(seconds);
        return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
    }

    private void draw(String text) {
        if (drawnLength > 0 || !text.isEmpty()) {
            streams.err().print("\r" + text + " ".repeat(Math.max(0, drawnLength - text.length())) + "\r");
            streams.err().flush();
        }
        drawnLength = text.length();
    }

    @Override
    public synchronized void close() {
        timer.cancel();
        progress = null;
        draw("");
    }
}
