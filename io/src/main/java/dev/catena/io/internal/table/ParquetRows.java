package dev.catena.io.internal.table;

import dev.catena.io.internal.parquet.ParquetFile;
import dev.catena.io.internal.text.Input;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file. */
final class ParquetRows implements Rows {
    private final Input input;
    private final ParquetFile parquet;
    private final LongConsumer progress;
    private @Nullable Object[] values = {};
    private final long bytesInAll;
    private long row;
    private long bytesCounted;

    ParquetRows(Input input, LongConsumer progress) {
        this.input = input;
        this.parquet = ParquetFile.open(input);
        this.progress = progress;
        this.bytesInAll = input.bytes();
    }

    @Override
    public boolean next() {
        if (row == parquet.rowCount()) {
            return false;
        }
        values = parquet.read();
        long bytes = (long) ((double) ++row / parquet.rowCount() * bytesInAll);
        progress.accept(bytes - bytesCounted);
        bytesCounted = bytes;
        return true;
    }

    @Override
    public Input file() {
        return input;
    }

    @Override
    public long line() {
        return row;
    }

    @Override
    public int count() {
        return values.length;
    }

    @Override
    public @Nullable String problem() {
        return null;
    }

    @Override
    public boolean isEmpty(int place) {
        return values[place] == null || "".equals(values[place]);
    }

    @Override
    public boolean isQuoted(int place) {
        return values[place] != null;
    }

    /** pandas makes floats of whole numbers as soon as one is missing. */
    @Override
    public CharSequence cell(int place) {
        if (values[place] instanceof byte[] bytes) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
        return values[place] instanceof Double number && number == Math.rint(number) && Math.abs(number) < 0x1p53
                ? Long.toString(number.longValue())
                : Objects.toString(values[place], "");
    }

    @Override
    public @Nullable Object value(int place) {
        return values[place];
    }

    @Override
    public String text() {
        return Arrays.toString(values);
    }

    @Override
    public void close() {
        parquet.close();
    }
}
