package dev.catena.server.internal.workbench;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What someone has typed, as queries in Lucene's syntax in which none of it is an operator. */
record TypedWords(String text) {
    private static final Pattern SPACE = Pattern.compile("(?U)\\s+");
    private static final Pattern NOT_OF_A_WORD = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]");

    /** Every word is there, and whole. The index's analyser stems them, and leaves out its stop words. */
    String whole() {
        return all(SPACE.splitAsStream(text).map(TypedWords::quoted));
    }

    /**
     * Every word is there, whole or as the start of one. An analyser neither splits nor drops a start, so there are several
     * readings. Whole words satisfy most of them, and so score best.
     */
    String starts() {
        List<String> words = List.of(SPACE.split(text));
        String last = words.get(words.size() - 1);
        Stream<String> allButLastWhole = Stream.concat(
                words.subList(0, words.size() - 1).stream().map(TypedWords::quoted), Stream.of(wholeOrStart(last)));
        Stream<String> letters =
                NOT_OF_A_WORD.splitAsStream(text).filter(run -> !run.isEmpty()).map(TypedWords::wholeOrStart);
        return Stream.of(whole(), all(allButLastWhole), all(letters), start(text))
                .filter(reading -> !reading.isEmpty())
                .collect(Collectors.joining(") (", "(", ")"));
    }

    private static String all(Stream<String> clauses) {
        return clauses.map(clause -> "+" + clause).collect(Collectors.joining(" "));
    }

    private static String wholeOrStart(String word) {
        return "(" + quoted(word) + " " + start(word) + ")";
    }

    private static String quoted(String word) {
        return '"' + escaped(word) + '"';
    }

    private static String start(String word) {
        return escaped(word) + "*";
    }

    private static String escaped(String word) {
        return NOT_OF_A_WORD.matcher(word).replaceAll("\\\\$0");
    }
}
