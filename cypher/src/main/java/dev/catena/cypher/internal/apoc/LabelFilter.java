package dev.catena.cypher.internal.apoc;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.NameTable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Labels written as {@code +Allowed|-Denied|/Terminator|>End}. {@code A:B} needs both, and {@code *} is any. */
final class LabelFilter {
    /** What a filter says of the nodes with some labels. */
    enum Role {
        ALLOWED,
        DENIED,
        TERMINATOR,
        END
    }

    private static final String SIGNS = "+-/>";

    private final Map<Role, List<int[]>> labels = new EnumMap<>(Role.class);

    LabelFilter(String text, NameTable names) {
        Role role = Role.ALLOWED;
        for (String written : Stream.of(text.split("\\|"))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList()) {
            // One without a sign has that of the one before.
            int sign = SIGNS.indexOf(written.charAt(0));
            role = sign < 0 ? role : Role.values()[sign];
            int[] tokens = Stream.of(written.substring(sign < 0 ? 0 : 1).split(":"))
                    .map(name -> name.replace("`", "").strip())
                    .filter(name -> !name.isEmpty() && !name.equals("*"))
                    .mapToInt(names::find)
                    .toArray();
            labels.computeIfAbsent(role, absent -> new ArrayList<>()).add(tokens);
        }
    }

    boolean has(Role role) {
        return labels.containsKey(role);
    }

    boolean gives(Role role, GraphView view, long node) {
        for (int[] all : labels.getOrDefault(role, List.of())) {
            if (IntStream.of(all).allMatch(label -> view.hasLabel(node, label))) {
                return true;
            }
        }
        return false;
    }
}
