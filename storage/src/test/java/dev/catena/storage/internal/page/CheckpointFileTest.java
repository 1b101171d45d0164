package dev.catena.storage.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.io.DiskFile;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.simulation.SimulatedDisk;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages whose packed size keeps changing, through checkpoints, spills and power cuts, against plain arrays. */
class CheckpointFileTest {
    private static final int CACHE_PAGES = 64;
    private static final int VERTICES = 0;

    private final Random random = new Random(1);
    private SimulatedDisk disk = new SimulatedDisk(1);
    private CheckpointFile file;
    private Snapshots snapshots;
    private byte[][] model;

    @ParameterizedTest
    @ValueSource(ints = {512, 1024, 2048, 4096, 8192, 16_384, 32_768})
    void pagesThatGrowAndShrinkSurviveAPowerCutInAFileOfBoundedSize(int pageBytes) throws IOException {
        create(150, pageBytes);
        for (int round = 0; round < 30; round++) {
            int eighths = 1 + Math.abs(round / 2 % 14 - 7);
            change(random.ints(model.length / 3, 0, model.length), () -> eighths);
            checkpoint();
            assertThat(file.size()).isLessThan(2L * model.length * pageBytes);
            if (round % 10 == 9) {
                byte[][] checkpointed = model.clone();
                change(IntStream.range(0, model.length), () -> 1 + random.nextInt(8));
                model = checkpointed;
                reopen();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "3, 3", "8, 1", "5, 8", "8, 8"})
    void shrinkingGivesBackTheGapsThatScatteredWritesLeft(int eighthsBefore, int eighthsAfter) throws IOException {
        create(2000, 512);
        change(IntStream.range(0, model.length), () -> eighthsBefore);
        checkpoint();
        change(IntStream.range(0, model.length).filter(page -> random.nextInt(5) < 2), () -> eighthsAfter);
        checkpoint();
        long compact = bytesOfACopy();
        assertThat(file.size()).isGreaterThan(compact * 13 / 10);

        file.shrink();

        assertThat(file.size()).isLessThan(compact * 12 / 10);
        reopen();
    }

    @ParameterizedTest
    @ValueSource(ints = {512, 4096})
    void aFileOfFormatOneWithManyTablePagesIsMigrated(int pageBytes) throws IOException {
        model = new byte[1200][pageBytes];
        Arrays.setAll(model, page -> page % 7 == 0 ? model[page] : page(pageBytes, 1 + random.nextInt(8)));
        try (DiskFile raw = disk.open(CheckpointFile.NAME)) {
            writeFormatOne(raw, pageBytes);
        }
        disk.syncDirectory();
        reopen();

        // Spills before the first checkpoint must spare the old page table.
        byte[][] checkpointed = model.clone();
        change(IntStream.range(0, model.length), () -> 8);
        model = checkpointed;
        reopen();

        change(IntStream.of(1), () -> 2);
        checkpoint();
        reopen();
    }

    private void writeFormatOne(DiskFile raw, int pageBytes) throws IOException {
        ByteWriter slots = new ByteWriter();
        ToLongFunction<byte[]> store = bytes -> {
            byte[] page = Arrays.copyOf(bytes, pageBytes);
            long slot = slots.write(page).length() / pageBytes;
            return slot << Integer.SIZE | Integer.toUnsignedLong(Bytes.checksum(page, 0, pageBytes));
        };
        int perTablePage = pageBytes / Long.BYTES;
        ByteWriter manifest =
                new ByteWriter().writeLong(0).writeVarint((model.length + perTablePage - 1) / perTablePage);
        for (int first = 0; first < model.length; first += perTablePage) {
            ByteWriter table = new ByteWriter();
            for (int page = first; page < Math.min(model.length, first + perTablePage); page++) {
                table.writeLong(page % 7 == 0 ? 0 : store.applyAsLong(model[page]));
            }
            manifest.writeLong(store.applyAsLong(table.toArray()));
        }
        ByteWriter header = new ByteWriter()
                .write("CATENAPG".getBytes(StandardCharsets.US_ASCII))
                .writeInt(1)
                .writeInt(pageBytes)
                .writeLong(1)
                .writeLong(2)
                .writeLong(300)
                .writeLong(7)
                .writeLong(store.applyAsLong(manifest.toArray()));
        header.writeInt(Bytes.checksum(header.array(), 0, header.length()));
        raw.write(0, header.array(), 0, header.length());
        raw.write(8192, slots.array(), 0, slots.length());
        raw.sync();
    }

    private void create(int pages, int pageBytes) throws IOException {
        model = new byte[pages][pageBytes];
        try (CheckpointFile empty = CheckpointFile.create(disk, new UUID(1, 2), pageBytes, 0)) {
            empty.checkpoint(0, Bytes.EMPTY);
        }
        CheckpointFile.install(disk);
        reopen();
    }

    /** After a power cut, which must leave every page as the model has it. */
    private void reopen() throws IOException {
        disk = disk.afterPowerCut();
        long cacheBytes = (long) CACHE_PAGES * model[0].length;
        file = CheckpointFile.open(disk.open(CheckpointFile.NAME), "pages", cacheBytes, new WriteFuse());
        file.repairHeaders();
        snapshots = new Snapshots(file.pages(), new Snapshot(file.commit(), new long[0], Schema.EMPTY), Long.MAX_VALUE);
        PageReader reader = snapshots.reader(snapshots.latest());
        assertThat(IntStream.range(0, model.length)
                        .filter(page -> !Arrays.equals(reader.read(VERTICES, page), model[page])))
                .isEmpty();
    }

    private void change(IntStream pages, IntSupplier eighths) {
        PageWriter writer = snapshots.writer();
        pages.forEach(page -> {
            model[page] = page(writer.pageBytes(), eighths.getAsInt());
            System.arraycopy(model[page], 0, writer.write(VERTICES, page), 0, writer.pageBytes());
            writer.relieve();
        });
        snapshots.publish(snapshots.prepare(writer, Schema.EMPTY));
        snapshots.sweep(0);
    }

    /** One that packs into about so many sectors. */
    private byte[] page(int pageBytes, int eighths) {
        byte[] noise = new byte[eighths * pageBytes / 8 - 8];
        random.nextBytes(noise);
        return Arrays.copyOf(noise, pageBytes);
    }

    private void checkpoint() throws IOException {
        file.checkpoint(snapshots.latest().commit(), Bytes.EMPTY);
    }

    private long bytesOfACopy() throws IOException {
        try (CheckpointFile copy = CheckpointFile.create(new SimulatedDisk(1), file.storeId(), model[0].length, 0)) {
            copy.copy(file.pages(), file.commit(), Bytes.EMPTY);
            return copy.size();
        }
    }
}
