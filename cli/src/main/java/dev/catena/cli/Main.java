package dev.catena.cli;

import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.cli.internal.terminal.Streams;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine;

/** Starts the {@code catena} command. */
public final class Main {
    /** Lambdas rather than constructor references, which would load every command's classes. */
    private static final Map<String, Function<Streams, Object>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("serve", streams -> new ServeCommand(streams));
        COMMANDS.put("console", streams -> new ConsoleCommand(streams));
        COMMANDS.put("query", streams -> new QueryCommand(streams));
        COMMANDS.put("import", streams -> new ImportCommand(streams));
        COMMANDS.put("export", streams -> new ExportCommand(streams));
        COMMANDS.put("info", streams -> new InfoCommand(streams));
        COMMANDS.put("check", streams -> new CheckCommand(streams));
        COMMANDS.put("backup", streams -> new BackupCommand(streams));
        COMMANDS.put("restore", streams -> new RestoreCommand(streams));
        COMMANDS.put("changes", streams -> new ChangesCommand(streams));
        COMMANDS.put("compact", streams -> new CompactCommand(streams));
        COMMANDS.put("salvage", streams -> new SalvageCommand(streams));
        COMMANDS.put("detach", streams -> new DetachCommand(streams));
        COMMANDS.put("graph", streams -> new GraphCommand(streams));
        COMMANDS.put("user", streams -> new UserCommand(streams));
        COMMANDS.put("classpath", streams -> new ClasspathCommand(streams));
        COMMANDS.put("completion", streams -> new CompletionCommand(streams));
    }

    private Main() {}

    public static void main(String[] arguments) {
        keepGroovyOut();
        Streams streams = Streams.ofProcess();
        int exitCode = Exit.UNEXPECTED.code();
        try (StopSignal signal = StopSignal.interruptThisThread(streams.err())) {
            exitCode = signal.exitCode(run(streams, arguments));
        } catch (Error unreported) {
            unreported.printStackTrace();
        } finally {
            // Whatever was thrown, a server's threads must not keep the process alive.
            System.exit(exitCode);
        }
    }

    /** Otherwise picocli starts Groovy, which the server's jars bring along. */
    static void keepGroovyOut() {
        System.setProperty("picocli.disable.closures", "true");
    }

    /** Returns the exit code. */
    static int run(Streams streams, String... arguments) {
        // Reading a command's annotations takes time, so only the one that will run is read.
        boolean named = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
        CommandLine line = commandLine(streams, named ? Map.of(arguments[0], COMMANDS.get(arguments[0])) : COMMANDS);
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError e) {
            return Failures.report(e, streams);
        } finally {
            streams.err().flush();
        }
    }

    static CommandLine wholeCommandLine(Streams streams) {
        return commandLine(streams, COMMANDS);
    }

    private static CommandLine commandLine(Streams streams, Map<String, Function<Streams, Object>> commands) {
        CommandLine line = new CommandLine(new RootCommand());
        commands.forEach((name, command) -> line.addSubcommand(name, command.apply(streams)));
        if (commands.size() > 1) {
            line.addSubcommand(new CommandLine.HelpCommand());
        }
        return line.setOut(new PrintWriter(streams.out()))
                .setErr(streams.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((mistake, arguments) -> Failures.reportUsage(mistake, streams))
                .setExecutionExceptionHandler(
                        (failure, command, parsed) -> Failures.report(ServedStore.point(failure, parsed), streams));
    }
}
