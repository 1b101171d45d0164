package dev.catena.cli.internal.load;

import dev.catena.cli.internal.print.Summaries;
import dev.catena.cli.internal.remote.Members;
import dev.catena.cli.internal.remote.RemoteGraph;
import dev.catena.cli.internal.remote.RemoteServer;
import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cli.internal.terminal.ProgressLine;
import dev.catena.cli.internal.terminal.StopSignal;
import dev.catena.io.internal.ImportPlan;
import dev.catena.io.internal.Importer;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.load.StagingLoader;
import dev.catena.io.internal.text.Fault;
import dev.catena.io.internal.text.InputException;
import dev.catena.server.internal.value.TypedJson;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** Gathers an import's rows in a temporary file, and has a server load them. Nothing is sent before a {@link #commit}, and each is one transaction. */
public final class RemoteImport implements StagingLoader.Server, AutoCloseable {
    private static final int PIECE_BYTES = 512 << 10;
    private static final int ATTEMPTS = 10;

    private final RemoteGraph graph;
    private final int rowsPerCommit;
    private final ObjectMapper mapper = new ObjectMapper();
    private final StoredVertices stored;
    private final FileChannel file;
    private final OutputStream rows;
    private Counts added = new Counts(0, 0, new TreeMap<>(), new TreeMap<>());
    /** Where each full batch ends in the file. */
    private final LongArrayList batchEnds = new LongArrayList();

    private long writtenBytes;
    private long rowsInBatch;
    private boolean committed;
    private @Nullable SkippedRows skipped;

    public RemoteImport(RemoteGraph graph, int rowsPerCommit) throws IOException {
        this.graph = graph;
        this.rowsPerCommit = rowsPerCommit;
        stored = new StoredVertices(graph);
        file = FileChannel.open(
                Files.createTempFile("catena-import-", ".jsonl"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        rows = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
    }

    /** Returns what was added. The files are read here, so every format and option works as on a local store. */
    public Counts load(ImportPlan plan, SkippedRows badRows, ProgressLine line) {
        boolean empty = new Members(graph.get("/info")).number("vertices") == 0;
        skipped = badRows;
        try {
            if (!empty) {
                stored.fetchFor(plan, line.follow("Looking up", new Progress()));
            }
            // The server drops the nulls if its graph keeps none.
            Importer.load(
                    plan,
                    new Importer.Target(() -> new StagingLoader(this, TypedJson::write), empty, true),
                    badRows,
                    line.follow("Reading", new Progress()));
            return added;
        } catch (CommandException | InputException e) {
            throw afterFailure(e);
        }
    }

    /** Returns what the files and the scripts have added together. */
    public Counts run(ScriptImport scripts) throws IOException {
        try {
            scripts.send(this);
            commit(false);
            return added;
        } catch (CommandException e) {
            throw afterFailure(e);
        }
    }

    @Override
    public void add(Map<String, ?> row) {
        try {
            byte[] json = mapper.writeValueAsBytes(row);
            rows.write(json);
            rows.write('\n');
            writtenBytes += json.length + 1;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (++rowsInBatch == rowsPerCommit) {
            endBatch();
        }
    }

    @Override
    public boolean hasFullBatch() {
        return !batchEnds.isEmpty();
    }

    private void endBatch() {
        if (rowsInBatch > 0) {
            batchEnds.add(writtenBytes);
            rowsInBatch = 0;
        }
    }

    @Override
    public void clear() {
        try {
            rows.flush();
            file.truncate(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        batchEnds.clear();
        writtenBytes = 0;
        rowsInBatch = 0;
    }

    @Override
    public long find(Object id) {
        return stored.find(id);
    }

    @Override
    public List<Object> commit(boolean wantsHandles) {
        endBatch();
        List<Object> handles = new ArrayList<>();
        try {
            rows.flush();
            long start = 0;
            for (long end : batchEnds) {
                handles.addAll(record(sendUntilNoConflict(start, end, "&handles=" + wantsHandles + skipping())));
                start = end;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        clear();
        return handles;
    }

    private String skipping() {
        return skipped == null
                ? ""
                : "&tolerance=" + skipped.allowance()
                        + skipped.skippable().stream()
                                .map(fault -> "&skip=" + fault)
                                .collect(Collectors.joining());
    }

    private List<?> record(Members answer) {
        committed = true;
        Members summary = answer.object("summary");
        added = added.plus(1, summary.object("after").counts())
                .plus(-1, summary.object("before").counts());
        for (Object refused : answer.list("refused")) {
            Map<?, ?> row = Members.of(refused).json();
            Objects.requireNonNull(skipped)
                    .reject(
                            new InputException(
                                    graph.server(),
                                    0,
                                    0,
                                    String.valueOf(row.get("reason")),
                                    Fault.valueOf(String.valueOf(row.get("fault")))),
                            String.valueOf(row.get("row")));
        }
        return summary.list("handles");
    }

    private Members sendUntilNoConflict(long start, long end, String options) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                return send(start, end, options);
            } catch (CommandException e) {
                if (!(e.getCause() instanceof RemoteServer.Refusal refusal)) {
                    throw e;
                }
                committed |= refusal.partlyCommitted;
                if (!refusal.code.equals("conflict") || refusal.partlyCommitted || attempt == ATTEMPTS) {
                    throw explained(e, refusal);
                }
            }
        }
    }

    private Members send(long start, long end, String options) throws IOException {
        String route = "/import?upload=" + UUID.randomUUID() + "&offset=";
        long offset = 0;
        for (; end - start - offset > PIECE_BYTES; offset += PIECE_BYTES) {
            graph.post(route + offset + "&more=true", piece(start + offset, end));
        }
        byte[] last = piece(start + offset, end);
        StopSignal.standDown(() -> true);
        try {
            Map<?, ?> answer = graph.post(route + offset + options, last);
            if (answer.get("error") instanceof Map<?, ?> error) {
                throw RemoteServer.failure(error);
            }
            return new Members(answer);
        } catch (CommandException e) {
            throw e.getCause() instanceof RemoteServer.LostAnswerException
                    ? new CommandException(Exit.UNKNOWN_OUTCOME, e.getMessage() + "\n" + Failures.MAY_BE_STORED, e)
                    : e;
        } finally {
            StopSignal.resume();
        }
    }

    private byte[] piece(long offset, long end) throws IOException {
        ByteBuffer piece = ByteBuffer.allocate((int) Math.min(PIECE_BYTES, end - offset));
        while (piece.hasRemaining()) {
            file.read(piece, offset + piece.position());
        }
        return piece.array();
    }

    private CommandException explained(CommandException failure, RemoteServer.Refusal refusal) {
        String advice = refusal.code.equals("limit") ? "\nTo commit an import in parts, use --batch N" : "";
        Exit exit =
                switch (refusal.code) {
                    case "duplicate", "query", "bad_request" -> Exit.FILE;
                    case "limit", "forbidden", "not_found", "conflict", "cancelled", "timeout" -> Exit.STORE;
                    default -> failure.exit();
                };
        String outcome = committed || exit == Exit.UNKNOWN_OUTCOME ? "" : "\n" + SkippedRows.NOTHING_IMPORTED + ".";
        return new CommandException(exit, failure.getMessage() + outcome + advice, failure);
    }

    private RuntimeException afterFailure(RuntimeException failure) {
        if (!committed) {
            return failure;
        }
        CommandException known = Failures.explain(failure, Exit.FILE);
        return new CommandException(
                known.exit(),
                String.valueOf(known.getMessage()).replace(SkippedRows.NOTHING_IMPORTED, "The import has stopped")
                        + "\nWhat was committed before it stays in the graph: " + Summaries.totals(added) + ".",
                failure);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    @Override
    public String toString() {
        return graph.toString();
    }
}
