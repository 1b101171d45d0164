package dev.catena.io.internal.load;

import dev.catena.storage.internal.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One argument of an import.
 *
 * @param kind what {@code --nodes} or {@code --relationships} said the files hold; null if it is to be detected
 * @param labels added to every vertex, or the one type of edges that have none
 * @param files a file, a directory, or a header file and its data files with commas between them
 */
public record FileGroup(@Nullable Kind kind, List<String> labels, String files) {
    public static FileGroup detected(String files) {
        return new FileGroup(null, List.of(), files);
    }

    /** Reads {@code [Label[:Label]=]FILES} or {@code [TYPE=]FILES}. */
    public static FileGroup parse(Kind kind, String argument) {
        int equals = argument.indexOf('=');
        if (equals < 0 || FileFinder.exists(argument)) {
            return new FileGroup(kind, List.of(), argument);
        }
        String prefix = argument.substring(0, equals);
        List<String> labels = kind == Kind.VERTEX ? List.of(prefix.split(":")) : List.of(prefix);
        return new FileGroup(
                kind, labels.stream().filter(label -> !label.isEmpty()).toList(), argument.substring(equals + 1));
    }
}
