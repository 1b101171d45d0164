package dev.catena.storage.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** One file three ways: as reads see it, as the device has it, and the changes in between. */
final class SimulatedFile {
    private static final int SECTOR_BYTES = 512;

    /** A write, or with no bytes a truncation. */
    private record Change(int position, byte[] bytes) {}

    private byte[] cached = {};
    private byte[] durable = {};
    private final List<Change> unsynced = new ArrayList<>();

    int size() {
        return cached.length;
    }

    int read(long position, byte[] into, int offset, int length) {
        int count = (int) Math.max(0, Math.min(length, cached.length - position));
        if (count > 0) {
            System.arraycopy(cached, (int) position, into, offset, count);
        }
        return count;
    }

    void write(long position, byte[] from, int offset, int length) {
        if (length > 0) {
            record(new Change((int) position, Arrays.copyOfRange(from, offset, offset + length)));
        }
    }

    void truncate(long size) {
        if (size < cached.length) {
            record(new Change((int) size, null));
        }
    }

    private void record(Change change) {
        cached = applied(cached, change);
        unsynced.add(change);
    }

    private static byte[] applied(byte[] content, Change change) {
        if (change.bytes() == null) {
            return Arrays.copyOf(content, Math.min(content.length, change.position()));
        }
        byte[] result = grownFor(content, change);
        System.arraycopy(change.bytes(), 0, result, change.position(), change.bytes().length);
        return result;
    }

    private static byte[] grownFor(byte[] content, Change write) {
        int end = write.position() + write.bytes().length;
        return end > content.length ? Arrays.copyOf(content, end) : content;
    }

    void sync() {
        for (Change change : unsynced) {
            durable = applied(durable, change);
        }
        unsynced.clear();
        if (durable.length != cached.length) {
            durable = Arrays.copyOf(durable, cached.length);
        }
    }

    /** As Linux does: what did not reach the device stays readable but counts as clean, so no later sync writes it. */
    void failSync(Random random) {
        durable = survivors(Loss.pick(random), random);
        unsynced.clear();
    }

    SimulatedFile afterPowerCut(Loss loss, Random random) {
        SimulatedFile file = new SimulatedFile();
        file.durable = survivors(loss, random);
        file.cached = file.durable.clone();
        return file;
    }

    SimulatedFile copy() {
        SimulatedFile file = new SimulatedFile();
        file.cached = cached.clone();
        file.durable = durable.clone();
        file.unsynced.addAll(unsynced);
        return file;
    }

    void flipBit(int position, int bit) {
        cached[position] ^= (byte) (1 << bit);
        durable = cached.clone();
        unsynced.clear();
    }

    private byte[] survivors(Loss loss, Random random) {
        List<Change> changes = new ArrayList<>(unsynced);
        if (loss == Loss.MIXED) {
            Collections.shuffle(changes, random);
        }
        byte[] content = durable.clone();
        for (Change change : changes) {
            Loss fate = loss.fateOfOne(random);
            if (fate == Loss.TORN && change.bytes() != null) {
                content = torn(content, change, random);
            } else if (fate != Loss.DROPPED) {
                content = applied(content, change);
            }
        }
        return content;
    }

    /** Each byte ends up old or new. Where the file had no old one, it may be anything. */
    private static byte[] torn(byte[] content, Change write, Random random) {
        byte[] result = grownFor(content, write);
        if (random.nextBoolean()) {
            for (int at = Math.max(content.length, write.position()); at < result.length; at++) {
                result[at] = (byte) random.nextInt();
            }
        }
        int length = write.bytes().length;
        int cut = random.nextInt(length);
        int shape = random.nextInt(4);
        if (shape < 2) {
            int from = shape == 0 ? 0 : cut;
            System.arraycopy(write.bytes(), from, result, write.position() + from, shape == 0 ? cut : length - cut);
            return result;
        }
        int unit = shape == 2 && length > SECTOR_BYTES ? SECTOR_BYTES : Long.BYTES;
        for (int at = 0; at < length; at += unit) {
            if (random.nextBoolean()) {
                System.arraycopy(write.bytes(), at, result, write.position() + at, Math.min(unit, length - at));
            }
        }
        return result;
    }
}
