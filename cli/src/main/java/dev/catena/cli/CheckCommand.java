package dev.catena.cli;

import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.remote.Members;
import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.cli.internal.terminal.ValueText;
import dev.catena.storage.CheckReport;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Verify every checksum, record and index, and print each problem.",
        footer = {"  catena check --db flights", "  catena check --url http://localhost:8182"})
final class CheckCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    @Mixin
    private ServerArguments server = new ServerArguments();

    CheckCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        return server.isChosenOver(store) ? check(server.connectToGraph()) : check(store, streams);
    }

    private int check(RemoteGraph graph) throws IOException {
        StopSignal.standDown();
        Members answer = new Members(graph.post("/check", new byte[0]));
        for (Object problem : answer.list("messages")) {
            streams.print(ValueText.printable(String.valueOf(problem)) + "\n");
        }
        return conclude(
                new CheckReport(
                        answer.number("problems"),
                        answer.number("pages"),
                        answer.number("vertices"),
                        answer.number("edges"),
                        answer.number("indexes")),
                "The store of " + graph,
                streams);
    }

    static int check(StoreArguments store, Streams streams) throws IOException {
        PrintWriter out = new PrintWriter(streams.out(), true);
        CheckReport report = StoreTools.check(
                store.existingDirectory(), store.storeOptions(), problem -> out.println(ValueText.printable(problem)));
        return conclude(report, "The store in " + store.directory(), streams);
    }

    private static int conclude(CheckReport report, String subject, Streams streams) throws IOException {
        if (!report.isClean()) {
            throw new CommandException(
                    Exit.DAMAGED,
                    subject + " is damaged: "
                            + Summaries.count(report.problems(), "problem", "problems")
                            + ". Keep it, and restore a backup into another directory");
        }
        streams.print("No problems in " + Summaries.totals(report.vertices(), report.edges()) + ", "
                + Summaries.count(report.indexes(), "index", "indexes") + ", " + report.pages() + " pages\n");
        return 0;
    }
}
