package dev.catena.cypher.tck;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scenarios that are known to fail. Each line of the list is a name, {@code " => "} and a reason. */
record KnownFailures(Set<String> names) {
    static KnownFailures parse(String list) {
        Set<String> names = new HashSet<>();
        for (String line : list.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList()) {
            String[] parts = line.split(" => ", 2);
            if (parts.length < 2 || parts[1].isBlank()) {
                throw new IllegalArgumentException("No reason is given for " + line);
            }
            names.add(parts[0]);
        }
        return new KnownFailures(names);
    }

    /** Where the list is wrong, either way. */
    List<String> disagreements(Set<String> failed) {
        return Stream.concat(
                        failed.stream().filter(name -> !names.contains(name)).map(name -> "fails: " + name),
                        names.stream()
                                .filter(name -> !failed.contains(name))
                                .map(name -> "is listed but does not fail: " + name))
                .sorted()
                .toList();
    }

    KnownFailures among(Predicate<String> chosen) {
        return new KnownFailures(names.stream().filter(chosen).collect(Collectors.toSet()));
    }
}
