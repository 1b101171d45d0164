package dev.catena.cli;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.io.internal.Exporter;
import dev.catena.io.internal.load.Format;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** The files of an export. Each has a temporary name until all are whole, so that half a graph never looks whole. */
final class ExportFiles implements Exporter.Destination, AutoCloseable {
    private final Path target;
    private final Streams streams;
    private final Map<Path, Path> finalByTemporary = new LinkedHashMap<>();

    ExportFiles(Path target, Format format, boolean force, Streams streams) {
        this.target = target;
        this.streams = streams;
        if (format.isTables() && (isStandardOutput() || (Files.exists(target) && !Files.isDirectory(target)))) {
            throw new CommandException(Exit.USAGE, format + " is two files, so " + target + " must be a directory");
        }
        for (String part : format.parts()) {
            Path file = target.resolve(part);
            boolean taken = Files.isRegularFile(file) && file.toFile().length() > 0 && !isStandardOutput();
            if (Files.isDirectory(file)) {
                throw new CommandException(Exit.FILE, file + " is a directory, and " + format + " is one file");
            } else if (taken && StoreFactory.existsIn(file.toAbsolutePath().resolveSibling(""))) {
                throw new CommandException(Exit.FILE, file + " lies in a store's directory, and is not replaced");
            } else if (taken && !force) {
                throw new CommandException(Exit.FILE, file + " exists. To replace it, use --force");
            }
        }
    }

    private boolean isStandardOutput() {
        return target.toString().equals("-") || target.toString().equals("/dev/stdout");
    }

    @Override
    public OutputStream open(String part) throws IOException {
        Path file = target.resolve(part).toAbsolutePath();
        if (isStandardOutput()) {
            return streams.bytesOut();
        } else if (Files.exists(file) && !Files.isRegularFile(file)) {
            return Files.newOutputStream(file);
        }
        Path temporary = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
        if (!Files.isDirectory(file.resolveSibling(""))) {
            Files.createDirectories(file.resolveSibling(""));
        }
        OutputStream out = Files.newOutputStream(temporary);
        finalByTemporary.put(temporary, file);
        return file.toString().endsWith(".gz") ? new GZIPOutputStream(out, 1 << 16) : out;
    }

    void publish() throws IOException {
        for (Path temporary : finalByTemporary.keySet()) {
            try (FileChannel file = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                file.force(true);
            }
        }
        for (Map.Entry<Path, Path> file : finalByTemporary.entrySet()) {
            Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        for (Path temporary : finalByTemporary.keySet()) {
            Files.deleteIfExists(temporary);
        }
    }
}
