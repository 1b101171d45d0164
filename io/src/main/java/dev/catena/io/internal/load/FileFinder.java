package dev.catena.io.internal.load;

import dev.catena.io.internal.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** From an argument to the files it names. */
public final class FileFinder {
    private static final Pattern TABLE_NAME =
            Pattern.compile("(?i).*\\.(csv|tsv|psv|tab|txt|edges|edgelist|adjlist)(\\.gz|\\.zip)?");
    private static final Pattern NOT_DATA = Pattern.compile("(?i)(\\.|~\\$|readme\\b|licen[cs]e\\b|notice\\b).*");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    private FileFinder() {}

    public static boolean exists(String name) {
        try {
            return Files.exists(Path.of(name));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** Each inner list is read as one file. A directory gives one for each data file in it. */
    public static List<List<Path>> find(String argument) {
        if (argument.isEmpty()) {
            throw new InputException("''", "a file's name cannot be empty");
        } else if (exists(argument) && Files.isDirectory(Path.of(argument))) {
            List<Path> files = list(Path.of(argument), FileFinder::isData);
            if (files.isEmpty()) {
                throw new InputException(
                        argument, "this directory holds no data files. Folders inside it are not searched");
            }
            return files.stream().map(List::of).toList();
        } else if (exists(argument)) {
            return List.of(List.of(Path.of(argument)));
        }
        List<Path> parts = new ArrayList<>();
        for (String part : argument.split(",", -1)) {
            parts.addAll(exists(part) ? List.of(Path.of(part)) : matching(part));
        }
        return List.of(parts);
    }

    public static boolean isScript(String name) {
        return name.matches("(?i).*\\.(cypher|cql|cyp)(\\.gz|\\.zip)?");
    }

    private static boolean isData(String name) {
        return (Format.ofName(name) != null
                        || isScript(name)
                        || TABLE_NAME.matcher(name).matches())
                && !NOT_DATA.matcher(name).matches();
    }

    /** As neo4j-admin does, takes a name with wildcards for a regular expression. */
    private static List<Path> matching(String pattern) {
        int nameStart = pattern.lastIndexOf('/') + 1;
        String folder = pattern.substring(0, nameStart);
        String name = pattern.substring(nameStart);
        List<Path> files = List.of();
        if (name.matches(".*[*+?\\[].*") && exists(folder)) {
            try {
                files = list(Path.of(folder), Pattern.compile(name).asMatchPredicate());
            } catch (PatternSyntaxException e) {
                throw new InputException(pattern, "no such file, and the name is no regular expression");
            }
        }
        if (files.isEmpty()) {
            throw new InputException(pattern, "no such file or directory");
        }
        return files;
    }

    private static List<Path> list(Path directory, Predicate<String> wanted) {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> wanted.test(file.getFileName().toString()) && Files.isRegularFile(file))
                    .sorted(Comparator.comparing(FileFinder::sortKey))
                    .toList();
        } catch (IOException e) {
            throw new InputException(directory, InputException.describe(e));
        }
    }

    /** Puts part2 before part10. */
    private static String sortKey(Path file) {
        return NUMBER.matcher(file.getFileName().toString())
                .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group());
    }
}
