package dev.catena.cli;

import dev.catena.storage.CheckReport;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Verify every checksum, record and index, and print each problem.",
        footer = "  catena check --db flights")
final class CheckCommand implements Callable<Integer> {
    private final Streams streams;

    @Mixin
    private StoreArguments store = new StoreArguments();

    CheckCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        return check(store, streams);
    }

    static int check(StoreArguments store, Streams streams) throws IOException {
        PrintWriter out = new PrintWriter(streams.out(), true);
        CheckReport report = StoreTools.check(
                store.existingDirectory(), store.storeOptions(), problem -> out.println(ValueText.printable(problem)));
        if (!report.isClean()) {
            throw new CommandException(
                    Exit.DAMAGED,
                    "The store in " + store.directory() + " is damaged: "
                            + Summaries.count(report.problems(), "problem", "problems")
                            + ". Keep it, and restore a backup into another directory");
        }
        streams.print("No problems in " + Summaries.totals(report.vertices(), report.edges()) + ", "
                + Summaries.count(report.indexes(), "index", "indexes") + ", " + report.pages() + " pages\n");
        return 0;
    }
}
