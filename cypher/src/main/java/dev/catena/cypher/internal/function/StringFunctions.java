package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.engine.internal.memory.HeapSize;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The functions of strings. Positions and lengths count code points. */
final class StringFunctions {
    private StringFunctions() {}

    static void addTo(Functions table) {
        for (String name : List.of("toLower", "lower")) {
            add(table, name, call -> call.string(0).toLowerCase(Locale.ROOT));
        }
        for (String name : List.of("toUpper", "upper")) {
            add(table, name, call -> call.string(0).toUpperCase(Locale.ROOT));
        }
        for (String name : List.of("char_length", "character_length")) {
            table.add(name, Types.INTEGER, call -> ListFunctions.size(call.get(0)))
                    .takes(Types.STRING);
        }
        add(table, "trim", call -> trim(call, true, true));
        add(table, "btrim", call -> trim(call, true, true)).mayTake(Types.STRING);
        add(table, "ltrim", call -> trim(call, true, false)).mayTake(Types.STRING);
        add(table, "rtrim", call -> trim(call, false, true)).mayTake(Types.STRING);
        add(table, "left", call -> part(call.string(0), 0, count(call, 1)))
                .takes(Types.INTEGER)
                .nullFromFirst(1);
        add(
                        table,
                        "right",
                        call -> part(
                                call.string(0),
                                Math.max(0, ListFunctions.size(call.get(0)) - count(call, 1)),
                                Long.MAX_VALUE))
                .takes(Types.INTEGER)
                .nullFromFirst(1);
        add(
                        table,
                        "substring",
                        call -> part(
                                call.string(0), count(call, 1), call.count() > 2 ? count(call, 2) : Long.MAX_VALUE))
                .takes(Types.INTEGER)
                .mayTake(Types.INTEGER)
                .nullFromFirst(1);
        add(table, "replace", call -> replace(call.string(0), call.string(1), call.string(2)))
                .takes(Types.STRING)
                .takes(Types.STRING);
        add(table, "normalize", call -> Normalizer.normalize(call.string(0), form(call)))
                .mayTake(Types.STRING);
        table.add(
                        "isNormalized",
                        Types.BOOLEAN,
                        call -> call.get(0) instanceof String text ? Normalizer.isNormalized(text, form(call)) : null)
                .takes(Types.ANY)
                .mayTake(Types.STRING);
        table.add("split", Types.LIST, StringFunctions::split)
                .takes(Types.STRING)
                .takes(Types.SEQUENCE);
    }

    private static CypherFunction add(Functions table, String name, CypherFunction.Body body) {
        return table.add(name, Types.STRING, body).takes(Types.STRING);
    }

    private static long count(Arguments call, int index) {
        if (call.integer(index) < 0) {
            throw Errors.outOfRange("A position or a length in a string cannot be negative: found " + call.get(index));
        }
        return call.integer(index);
    }

    private static String part(String text, long start, long length) {
        long size = ListFunctions.size(text);
        if (start >= size) {
            return "";
        }
        int from = text.offsetByCodePoints(0, (int) start);
        return text.substring(
                from, length >= size - start ? text.length() : text.offsetByCodePoints(from, (int) length));
    }

    private static String trim(Arguments call, boolean leading, boolean trailing) {
        String text = call.string(0);
        IntPredicate unwanted = call.count() > 1 ? point -> holds(call.string(1), point) : Character::isWhitespace;
        int start = 0;
        int end = text.length();
        while (leading && start < end && unwanted.test(text.codePointAt(start))) {
            start += Character.charCount(text.codePointAt(start));
        }
        while (trailing && start < end && unwanted.test(text.codePointBefore(end))) {
            end -= Character.charCount(text.codePointBefore(end));
        }
        return text.substring(start, end);
    }

    private static boolean holds(String characters, int point) {
        Limits.stopIfInterrupted();
        return characters.indexOf(point) >= 0;
    }

    private static String replace(String text, String search, String replacement) {
        long growth = replacement.length() - search.length();
        long length = text.length();
        for (int at = growth > 0 ? text.indexOf(search) : -1;
                at >= 0 && at < text.length();
                at = text.indexOf(search, at + Math.max(1, search.length()))) {
            length += growth;
        }
        Limits.stringLength(length);
        return text.replace(search, replacement);
    }

    private static @Nullable List<String> split(Arguments call) {
        String text = call.string(0);
        List<String> delimiters = new ArrayList<>();
        for (Object delimiter : call.get(1) instanceof List<?> list ? list : List.of(call.get(1))) {
            if (delimiter == null) {
                return null;
            }
            Types.require("split", Types.STRING, delimiter);
            delimiters.add((String) delimiter);
        }
        List<String> parts = new ArrayList<>();
        int start = 0;
        int at = 0;
        while (at < text.length()) {
            int length = delimiterLength(text, at, delimiters);
            if (length > 0 || (length == 0 && at > start)) {
                Limits.listSize(parts.size() + 1L, HeapSize.SLOT_BYTES + HeapSize.STRING_BYTES + at - start);
                parts.add(text.substring(start, at));
                start = at + length;
            }
            at += length > 0 ? length : Character.charCount(text.codePointAt(at));
        }
        parts.add(text.substring(start));
        return parts;
    }

    /** The length of the first delimiter that stands at a place, or -1. An empty one stands everywhere. */
    private static int delimiterLength(String text, int at, List<String> delimiters) {
        Limits.stopIfInterrupted();
        for (String delimiter : delimiters) {
            if (text.startsWith(delimiter, at)) {
                return delimiter.length();
            }
        }
        return -1;
    }

    private static Normalizer.Form form(Arguments call) {
        try {
            return call.count() > 1 ? Normalizer.Form.valueOf(call.string(1)) : Normalizer.Form.NFC;
        } catch (IllegalArgumentException unknown) {
            throw Errors.argument("Expected NFC, NFD, NFKC or NFKD as the normal form but found '" + call.get(1) + "'");
        }
    }
}
