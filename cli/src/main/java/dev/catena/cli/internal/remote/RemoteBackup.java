package dev.catena.cli.internal.remote;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.storage.internal.tools.StoreFactory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Downloads a server's backup. It arrives in a folder beside the target, which takes its name once it is whole. */
public record RemoteBackup(RemoteServer server, String graph) {

    /** @param target a new or empty directory */
    public void download(Path target) throws IOException {
        if (Files.exists(target)
                && !(Files.isDirectory(target) && filesIn(target).isEmpty())) {
            throw new CommandException(
                    Exit.STORE, target + " is not empty. Name a new or empty directory, or an earlier backup");
        }
        Path parent =
                Files.createDirectories(target.toAbsolutePath().normalize().resolveSibling(""));

        try (UnpackedZip draft = new UnpackedZip(parent, server::brokeOff)) {
            try (InputStream body = server.post(route(), new byte[0])) {
                draft.unpack(body);
            }
            if (!StoreFactory.existsIn(draft.folder())) {
                throw new CommandException(Exit.UNAVAILABLE, server + " sent no store");
            }
            sync(draft.folder());
            Files.move(draft.folder(), target, StandardCopyOption.ATOMIC_MOVE);
            sync(parent);
        }
    }

    /** Fetches what a backup that ends at a tip lacks. */
    public void downloadAfter(String tip, Path folder) throws IOException {
        try (InputStream body = server.post(route() + "?after=" + tip, new byte[0])) {
            UnpackedZip.unpack(body, folder, server::brokeOff);
        }
    }

    private String route() {
        return RemoteServer.pathOf(graph) + "/backup";
    }

    private static void sync(Path directory) throws IOException {
        if (File.separatorChar == '\\') {
            // Windows cannot open a directory.
            return;
        }
        try (FileChannel entries = FileChannel.open(directory)) {
            entries.force(true);
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
