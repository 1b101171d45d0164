package dev.catena.cli.internal.remote;

import dev.catena.cli.internal.terminal.CommandException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** A backup's zip, unpacked into a private folder. Closing it removes the folder, unless that has been moved. */
public final class UnpackedZip implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String PREFIX = ".catena-backup-";

    /** An entry's name is data. A backup has plain files only, and no such name can lead out of the folder. */
    private static final Pattern FILE_NAME = Pattern.compile("\\w[\\w.-]{0,199}");

    private interface Read<T> {
        T get() throws IOException;
    }

    private final Path folder;
    private final Function<IOException, CommandException> unreadable;

    /** @param unreadable explains a fault of the zip or its source. The disk's faults are thrown as they are */
    public UnpackedZip(Path parent, Function<IOException, CommandException> unreadable) throws IOException {
        this(unreadable, Files.createTempDirectory(parent, PREFIX));
    }

    private UnpackedZip(Function<IOException, CommandException> unreadable, Path folder) {
        this.folder = folder;
        this.unreadable = unreadable;
    }

    /** Into an empty folder that is the caller's to remove. */
    static void unpack(InputStream source, Path folder, Function<IOException, CommandException> unreadable)
            throws IOException {
        new UnpackedZip(unreadable, folder).unpack(source);
    }

    public Path folder() {
        return folder;
    }

    /** Verifies each entry's checksum, and syncs its file. */
    public void unpack(InputStream source) throws IOException {
        ZipInputStream zip = new ZipInputStream(source);
        byte[] buffer = new byte[BUFFER_BYTES];
        for (ZipEntry entry = read(zip::getNextEntry); entry != null; entry = read(zip::getNextEntry)) {
            String name = entry.getName();
            if (!FILE_NAME.matcher(name).matches() || Files.exists(folder.resolve(name))) {
                throw unreadable.apply(new ZipException("it has an entry that no backup has: " + name));
            }
            try (FileChannel file =
                    FileChannel.open(folder.resolve(name), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                for (int length; (length = read(() -> zip.read(buffer))) >= 0; ) {
                    ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, length);
                    while (bytes.hasRemaining()) {
                        file.write(bytes);
                    }
                }
                file.force(true);
            }
        }
        // A download that stops between two files looks complete. The transfer's own end tells.
        read(() -> source.transferTo(OutputStream.nullOutputStream()));
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private <T> T read(Read<T> read) {
        try {
            return read.get();
        } catch (IOException e) {
            throw unreadable.apply(e);
        } catch (IllegalArgumentException nameIsNoText) {
            throw unreadable.apply(new ZipException("an entry's name is not UTF-8"));
        }
    }
}
