package dev.catena.server.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.GraphInfo;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.time.DateTimeException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Runs through a whole upload, a row to a line. Its items are the rows that the graph refuses, which are loaded as they are asked for. */
final class StagedImport implements Iterator<Map<String, Object>> {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int ROW_CHARS_SHOWN = 1000;

    private final GraphAccess access;
    private final FileChannel file;
    private final TransactionLoader loader;
    private final List<String> skippable;
    private final int maxRowBytes;
    private final Map<String, Object> before;
    private final ByteBuf unread = Unpooled.buffer(BUFFER_BYTES);
    private long tolerance;
    private long position;
    private long rows;
    private @Nullable Map<String, Object> refused;

    /** @param tolerance how many rows may be skipped, whose fault must be among the skippable ones */
    StagedImport(GraphAccess access, FileChannel file, List<String> skippable, long tolerance, int maxRowBytes) {
        this.access = access;
        this.file = file;
        this.skippable = skippable;
        this.tolerance = tolerance;
        this.maxRowBytes = maxRowBytes;
        access.writing().expectWrites();
        loader = new TransactionLoader(access, skippable.contains(TransactionLoader.Fault.OTHER.name()));
        before = counts();
    }

    @Override
    public boolean hasNext() {
        while (refused == null) {
            ByteBuf line = nextLine();
            if (line == null) {
                return false;
            }
            TransactionLoader.Refusal refusal = add(line);
            if (refusal != null) {
                refused = skip(refusal, line);
            }
        }
        return true;
    }

    @Override
    public Map<String, Object> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Map<String, Object> item = Objects.requireNonNull(refused);
        refused = null;
        return item;
    }

    /** Once every row is loaded. */
    Map<String, Object> summary(boolean withHandles) {
        return Map.of("before", before, "after", counts(), "handles", withHandles ? loader.handleRuns() : List.of());
    }

    /** Unrecorded, or the import would conflict with every other writer. */
    private Map<String, Object> counts() {
        return GraphInfo.counts(access.store(), access.transaction().unrecorded());
    }

    private Map<String, Object> skip(TransactionLoader.Refusal refusal, ByteBuf line) {
        if (!skippable.contains(refusal.fault().name())) {
            throw new Problem(ProblemKind.DUPLICATE, refusal.reason());
        } else if (tolerance-- <= 0) {
            throw new Problem(ProblemKind.DUPLICATE, refusal.reason() + "\nTo skip more rows, raise --bad-tolerance");
        }
        return Map.of(
                "fault",
                refusal.fault().name(),
                "reason",
                refusal.reason(),
                "row",
                StringUtils.abbreviate(line.toString(UTF_8).strip(), ROW_CHARS_SHOWN));
    }

    private TransactionLoader.@Nullable Refusal add(ByteBuf line) {
        rows++;
        try {
            return loader.add(Json.read(line));
        } catch (IllegalArgumentException
                | DateTimeException
                | IndexOutOfBoundsException
                | ClassCastException
                | ArithmeticException e) {
            throw new Problem(ProblemKind.BAD_REQUEST, "Row " + rows + " of the import: " + e.getMessage(), e, 0, 0);
        }
    }

    private @Nullable ByteBuf nextLine() {
        int length;
        while ((length = unread.bytesBefore((byte) '\n')) < 0) {
            if (unread.readableBytes() > maxRowBytes) {
                throw new Problem(
                        ProblemKind.LIMIT,
                        "Row " + (rows + 1) + " of the import has more than " + maxRowBytes
                                + " bytes (maxContentLength)");
            }
            int read;
            try {
                read = unread.discardReadBytes().writeBytes(file, position, BUFFER_BYTES);
            } catch (IOException e) {
                throw ImportRoutes.unstaged(e);
            }
            if (read <= 0) {
                return unread.isReadable() ? unread.readSlice(unread.readableBytes()) : null;
            }
            position += read;
        }
        return unread.readSlice(length + 1);
    }
}
