package dev.catena.server.internal.load;

import dev.catena.io.internal.load.FileGroup;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The files of one request, in a folder of their own for as long as the importer reads them. */
final class DroppedFiles implements AutoCloseable {
    private static final int MAX_FILES = 100;
    private static final Pattern NAME = Pattern.compile("(?!\\.+$)[^/\\\\:\\p{Cntrl}]{1,200}");

    private final Path folder;
    private final List<FileGroup> groups = new ArrayList<>();

    DroppedFiles(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, "catena-import-");
    }

    /** @param files each a map with a {@code name}, and {@code content} in Base64 */
    List<FileGroup> save(List<?> files) throws IOException {
        if (files.isEmpty() || files.size() > MAX_FILES) {
            throw refusal("An import takes from 1 to " + MAX_FILES + " files");
        }
        for (Object given : files) {
            if (!(given instanceof Map<?, ?> file
                    && file.get("name") instanceof String name
                    && file.get("content") instanceof String content)) {
                throw refusal("A file needs a name and its content");
            }
            Path path = pathFor(name);
            try {
                Files.write(path, Base64.getDecoder().decode(content), StandardOpenOption.CREATE_NEW);
            } catch (FileAlreadyExistsException e) {
                throw refusal("Two files are named " + name);
            } catch (IllegalArgumentException e) {
                throw refusal("The content of " + name + " is not Base64");
            }
            groups.add(FileGroup.detected(path.toString()));
        }
        return groups;
    }

    /** The importer takes labels and formats from names, so a file keeps its own. */
    private Path pathFor(String name) {
        if (!NAME.matcher(name).matches()) {
            throw refusal("A file's name must have at most 200 characters, and no slash or colon: " + name);
        }
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw refusal("The server's locale cannot spell " + name + ". Rename the file");
        }
    }

    /** One of the importer's texts, with the files named as their user knows them. */
    String withOwnNames(String text) {
        return text.replace(folder + File.separator, "");
    }

    private static Problem refusal(String message) {
        return new Problem(ProblemKind.BAD_REQUEST, message);
    }

    @Override
    public void close() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
