package dev.catena.storage.internal.io;

import java.io.Closeable;
import java.io.IOException;

/** A file that any thread may use. An interrupt neither stops a call nor closes the file. */
public interface DiskFile extends Closeable {
    /** Returns the number of bytes read, which is short only at the end of the file. */
    int read(long position, byte[] into, int offset, int length) throws IOException;

    void write(long position, byte[] from, int offset, int length) throws IOException;

    /** Makes earlier writes, and the size, durable. */
    void sync() throws IOException;

    long size() throws IOException;

    void truncate(long size) throws IOException;
}
