package dev.catena.cypher.internal.run;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which file a LOAD CSV may read. Nothing here can open a connection. */
final class CsvFiles {
    private static final Pattern SCHEME = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+):(.*)", Pattern.DOTALL);

    private CsvFiles() {}

    static Path resolve(String location, RunOptions options) throws IOException {
        Path folder = options.csvFolder();
        if (folder == null && options.served()) {
            throw Failures.refused("LOAD CSV is off: this server has no folder to load from");
        }
        String path = pathOf(location);
        if (folder == null) {
            return regularFile(Path.of(path), location);
        }
        Path root = folder.toRealPath();
        Path named = root.resolve(path.replaceFirst("^/+", "")).normalize();
        // The second test follows links; the first keeps a client from learning what exists outside.
        if (!named.startsWith(root)
                || !regularFile(named, location).toRealPath().startsWith(root)) {
            throw Failures.refused("LOAD CSV cannot read '" + location + "': it is outside the folder to load from");
        }
        return named;
    }

    private static String pathOf(String location) {
        Matcher url = SCHEME.matcher(location);
        String path = location;
        if (url.matches()) {
            path = URLDecoder.decode(url.group(2).replace("+", "%2B"), StandardCharsets.UTF_8);
            path = path.startsWith("///") ? path.substring(2) : path;
        }
        if ((url.matches() && !url.group(1).equalsIgnoreCase("file")) || path.matches("(?s)[/\\\\]{2}.*")) {
            throw Failures.refused("LOAD CSV reads nothing from the network: expected a location like file:///a.csv");
        }
        return path;
    }

    private static Path regularFile(Path file, String location) {
        if (!Files.isRegularFile(file)) {
            throw CsvRecords.unreadable(location, "there is no such file");
        }
        return file;
    }
}
