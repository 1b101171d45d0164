package dev.catena.cli.internal.query;

import dev.catena.cli.internal.print.OutputFormat;
import dev.catena.cli.internal.print.Rows;
import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.remote.QueryParameters;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.cli.internal.terminal.ValueText;
import dev.catena.cypher.internal.Script;
import dev.catena.io.internal.text.InputException;
import java.io.BufferedWriter;
import java.io.IOError;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;

/** The prompt of {@code catena query}. A failure ends the entry, and never the prompt. */
public final class Shell {
    static final List<OutputFormat> FORMATS = List.of(OutputFormat.TABLE, OutputFormat.CSV, OutputFormat.JSON);
    static final List<String> COMMANDS = List.of(":param", ":format", ":use", ":help", ":exit");

    private static final String HISTORY_VARIABLE = "CATENA_HISTORY";
    private static final int HELD_CHARACTERS = 1 << 16;
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s)\\$?([^=\\s]+)\\s*=>?\\s*(.*)");
    private static final String HELP = """
         Cypher ends with a semicolon. Gremlin starts with g. and goes on after an open bracket or a dot.
         Each statement commits by itself. Tab completes, Ctrl-C cancels, and Ctrl-R searches the history.
           :param NAME=VALUE  Set a parameter, to JSON or else to text. Alone, list them
           :format FORMAT     table, csv or json
           :use NAME          Go to another graph of the server
           :exit              Leave, as Ctrl-D does""";

    private final Streams streams;
    private final Map<String, @Nullable Object> parameters;
    // A signal reads it from another thread.
    private volatile QueryTarget target;
    private OutputFormat format;
    private long rows;

    public Shell(Streams streams, QueryTarget target, OutputFormat format, Map<String, @Nullable Object> parameters) {
        if (!FORMATS.contains(format)) {
            throw new CommandException(
                    Exit.USAGE, "A prompt prints one of " + FORMATS + ". For " + format + ", give the query");
        }
        this.streams = streams;
        this.target = target;
        this.format = format;
        this.parameters = parameters;
    }

    /** Java can only tell whether input and output are both one, and answers may well go to a file. */
    public static boolean isAtTerminal(Streams streams) {
        return streams.in() == System.in
                && TerminalBuilder.builder().getProviders(null, new IllegalStateException()).stream()
                        .anyMatch(provider -> provider.isSystemStream(SystemStream.Input));
    }

    public void run() throws IOException {
        try (Terminal terminal =
                TerminalBuilder.builder().system(true).dumb(true).build()) {
            run(terminal, historyFile());
        }
    }

    /** @param history null to keep none */
    public void run(Terminal terminal, @Nullable Path history) {

        LineReader reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new ShellParser())
                .completer(new ShellCompleter(this::column, parameters.keySet()))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ...> ")
                .variable(LineReader.HISTORY_FILE, history)
                .build();
        Thread own = Thread.currentThread();
        terminal.handle(Terminal.Signal.INT, signal -> target.cancel(own));
        streams.note("Type Gremlin, or Cypher that ends with a semicolon. :help tells more.");
        while (!StopSignal.isReceived()) {
            // A cancel may have come too late for its statement.
            Thread.interrupted();
            try {
                String entry = read(reader);
                if (ShellParser.isCommand(entry)) {
                    command(entry);
                } else {
                    execute(Script.split(entry));
                }
            } catch (UserInterruptException cleared) {
                // The next prompt is the answer.
            } catch (EndOfFileException left) {
                return;
            } catch (CommandException failure) {
                if (failure.exit() == Exit.BROKEN_PIPE) {
                    throw failure;
                }
                streams.note(failure.exit() == Exit.INTERRUPTED ? "Cancelled." : String.valueOf(failure.getMessage()));
            }
        }
    }

    private String read(LineReader reader) {
        try {
            return reader.readLine(ValueText.printable(target.name()).replace("%", "%%") + "> ");
        } catch (IllegalStateException | IOError gone) {
            // JLine closes the terminal at a signal that ends the process, and a window that is closed takes it along.
            throw new EndOfFileException(gone);
        }
    }

    private void execute(List<Script.Statement> statements) {
        ScriptProgress progress = new ScriptProgress(statements.size());
        try {
            for (Script.Statement statement : statements) {
                // A failure drops what is still held, so that no short answer is seen without its commit.
                Writer out = new BufferedWriter(streams.out(), HELD_CHARACTERS);
                OutputFormat.Printer printer = format.printer(out, streams.bytesOut());
                long start = System.nanoTime();
                rows = 0;
                String changes = target.run(statement, parameters, answer -> printer.print(counted(answer)), progress);
                printer.finish();
                out.flush();
                streams.note(Summaries.count(rows, "row", "rows") + " in "
                        + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms"
                        + (changes.isEmpty() ? "" : ", " + changes));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            progress.report(e, streams);
        }
    }

    private Rows counted(Rows answer) {
        return new Rows(
                answer.columns(), IteratorUtils.peek(answer.rows(), row -> rows++), answer.bare(), answer.memory());
    }

    private void command(String entry) {
        String[] words = entry.strip().replaceFirst("\\s*;$", "").split("\\s+", 2);
        String argument = words.length > 1 ? words[1] : "";
        switch (words[0].toLowerCase(Locale.ROOT).replaceFirst("^:", "")) {
            case "exit", "quit" -> throw new EndOfFileException();
            case "help" -> streams.note(HELP);
            case "param", "params" -> setParameter(argument);
            case "format" ->
                format = FORMATS.stream()
                        .filter(known -> known.toString().equalsIgnoreCase(argument))
                        .findAny()
                        .orElseThrow(() -> new CommandException(Exit.USAGE, "The format is one of " + FORMATS));
            case "use" -> target = target.use(argument);
            case "begin", "commit", "rollback" ->
                throw new CommandException(
                        Exit.USAGE,
                        "There are no transactions to " + words[0].substring(1) + ": each statement commits by itself");
            default ->
                throw new CommandException(
                        Exit.USAGE, "There is no command " + words[0] + ". The commands are " + COMMANDS);
        }
    }

    private void setParameter(String argument) {
        Matcher assignment = ASSIGNMENT.matcher(argument);
        if (assignment.matches()) {
            // No shell has taken the quotes off, and both languages write text in them.
            String value = assignment.group(2);
            parameters.put(
                    assignment.group(1),
                    value.matches("'[^']*'") ? value.substring(1, value.length() - 1) : QueryParameters.value(value));
        } else if (argument.isEmpty()) {
            parameters.forEach((name, value) -> streams.note(name + " = " + ValueText.of(value)));
        } else {
            throw new CommandException(Exit.USAGE, "Write :param NAME=VALUE");
        }
    }

    /** A query's first column; nothing if it fails, since a message would land in the middle of the line. */
    private List<String> column(String query) {
        List<String> values = new ArrayList<>();
        try {
            target.run(
                    new Script.Statement(query, 1, 1),
                    Map.of(),
                    answer -> answer.rows().forEachRemaining(row -> values.add(String.valueOf(row.get(0)))),
                    new ScriptProgress(1));
        } catch (IOException | RuntimeException unanswered) {
            return List.of();
        }
        return values;
    }

    /** Queries hold data, so only its owner may read a new one. */
    private @Nullable Path historyFile() {
        String named = System.getenv(HISTORY_VARIABLE);
        if ("".equals(named)) {
            return null;
        }
        Path file = named != null ? Path.of(named) : Path.of(System.getProperty("user.home"), ".catena_history");
        try {
            if (Files.notExists(file)) {
                Files.move(Files.createTempFile(file.toAbsolutePath().resolveSibling(""), ".catena", ""), file);
            }
            return file;
        } catch (IOException e) {
            streams.note("No history is kept, since " + file + " cannot be made: " + InputException.describe(e));
            return null;
        }
    }
}
