package dev.catena.cypher.tck;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values in the cells of the TCK's tables. */
final class CellReader {
    private static final Pattern NAME = Pattern.compile("`([^`]*)`|(\\w+)");
    private static final Pattern WORD = Pattern.compile("[\\w.+-]+");

    private final String text;
    private int offset;

    private CellReader(String text) {
        this.text = text;
    }

    static Object read(String cell) {
        CellReader reader = new CellReader(cell);
        Object value = reader.value();
        if (!cell.substring(reader.offset).isBlank()) {
            throw reader.unexpected();
        }
        return value;
    }

    private Object value() {
        if (accept("'")) {
            return string();
        } else if (at("(")) {
            return node();
        } else if (at("[:")) {
            return relationship();
        } else if (at("{")) {
            return properties();
        } else if (accept("<")) {
            return walk();
        } else if (accept("[")) {
            List<Object> list = new ArrayList<>();
            separated("]", () -> list.add(value()));
            return list;
        }
        String word = match(WORD).group();
        return switch (word) {
            case "null" -> null;
            case "true", "false" -> Boolean.valueOf(word);
            default -> word.matches("-?\\d+") ? (Object) Long.valueOf(word) : (Object) Double.valueOf(word);
        };
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        for (; text.charAt(offset) != '\''; offset++) {
            if (text.startsWith("\\'", offset) || text.startsWith("\\\\", offset)) {
                offset++;
            }
            string.append(text.charAt(offset));
        }
        offset++;
        return string.toString();
    }

    private Notation.Node node() {
        expect("(");
        List<String> labels = new ArrayList<>();
        while (accept(":")) {
            labels.add(name());
        }
        Notation.Node node = new Notation.Node(labels, properties());
        expect(")");
        return node;
    }

    private Notation.Relationship relationship() {
        expect("[:");
        Notation.Relationship relationship = new Notation.Relationship(name(), properties());
        expect("]");
        return relationship;
    }

    private Notation.Walk walk() {
        Notation.Walk walk = new Notation.Walk(node(), new ArrayList<>());
        while (!accept(">")) {
            boolean forwards = !accept("<");
            expect("-");
            Notation.Relationship relationship = relationship();
            expect(forwards ? "->" : "-");
            walk.hops().add(new Notation.Hop(relationship, forwards, node()));
        }
        return walk;
    }

    private Map<String, Object> properties() {
        Map<String, Object> map = new LinkedHashMap<>();
        if (accept("{")) {
            separated("}", () -> {
                String key = name();
                expect(":");
                map.put(key, value());
            });
        }
        return map;
    }

    private void separated(String closer, Runnable member) {
        if (!accept(closer)) {
            do {
                member.run();
            } while (accept(","));
            expect(closer);
        }
    }

    private String name() {
        Matcher name = match(NAME);
        return name.group(1) != null ? name.group(1) : name.group(2);
    }

    private Matcher match(Pattern pattern) {
        skipBlanks();
        Matcher match = pattern.matcher(text).region(offset, text.length());
        if (!match.lookingAt()) {
            throw unexpected();
        }
        offset = match.end();
        return match;
    }

    private void skipBlanks() {
        while (text.startsWith(" ", offset)) {
            offset++;
        }
    }

    private boolean at(String token) {
        skipBlanks();
        return text.startsWith(token, offset);
    }

    private boolean accept(String token) {
        boolean found = at(token);
        offset += found ? token.length() : 0;
        return found;
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw unexpected();
        }
    }

    private IllegalArgumentException unexpected() {
        return new IllegalArgumentException("Cannot read the cell " + text + " at offset " + offset);
    }
}
