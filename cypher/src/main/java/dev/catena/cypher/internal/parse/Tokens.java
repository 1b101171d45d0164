package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.parse.Token.Kind;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The parsers' shared place in the tokens. It remembers what was tried there, to say what was expected. */
final class Tokens {
    /** How deep a statement's tree may be. Everything that walks the tree recurses, and relies on this. */
    static final int MAX_DEPTH = 200;

    private static final int MAX_SHOWN_CHARACTERS = 40;

    private final String text;
    private final List<Token> tokens;
    private final int[] closers;
    private final List<String> expected = new ArrayList<>();
    private final List<String> variables = new ArrayList<>();
    private int position;
    private int depth;
    private int deepest;
    private int separatingBar = -1;

    /** @param most how many tokens to read of the text */
    Tokens(String text, int most) {
        this.text = text;
        this.tokens = Lexer.tokens(text, most);
        this.closers = new int[tokens.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int index = 0; index < closers.length; index++) {
            Token token = tokens.get(index);
            closers[index] = index;
            if (token.is("(") || token.is("[") || token.is("{")) {
                closers[index] = closers.length - 1;
                open.push(index);
            } else if (isCloser(token) && !open.isEmpty()) {
                closers[open.pop()] = index;
            }
        }
    }

    Token peek() {
        return tokens.get(position);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        position = Math.min(position + 1, tokens.size() - 1);
        expected.clear();
        return token;
    }

    /** Whether these words or symbols come next. */
    boolean at(String... sequence) {
        for (int index = 0; index < sequence.length; index++) {
            if (!peek(index).is(sequence[index])) {
                return false;
            }
        }
        return true;
    }

    /** Takes the sequence if it comes next. If not, an error here will name it. */
    boolean accept(String... sequence) {
        if (acceptQuietly(sequence)) {
            return true;
        }
        expected.add(sequence.length == 1 ? sequence[0] : String.join(" ", sequence));
        return false;
    }

    /** As {@link #accept}, for what would only clutter a message. */
    boolean acceptQuietly(String... sequence) {
        if (!at(sequence)) {
            return false;
        }
        for (int taken = 0; taken < sequence.length; taken++) {
            next();
        }
        return true;
    }

    void expect(String... sequence) {
        for (String part : sequence) {
            if (!accept(part)) {
                throw unexpected();
            }
        }
    }

    /** Lets an error here say that something could have stood here. */
    void allow(String description) {
        expected.add(description);
    }

    String name(String description) {
        if (!peek().isName()) {
            throw unexpected(description);
        }
        return next().text();
    }

    Expr.Variable variable() {
        int start = start();
        String name = name("a variable");
        variables.add(name);
        return new Expr.Variable(spanFrom(start), name);
    }

    /** A mark for {@link #variablesSince}. */
    int variableCount() {
        return variables.size();
    }

    Set<String> variablesSince(int mark) {
        return Set.copyOf(variables.subList(mark, variables.size()));
    }

    <T> List<T> commaSeparated(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(","));
        return items;
    }

    /** Items, possibly none, and then the closing bracket. */
    <T> List<T> listUntil(String closer, Supplier<T> item) {
        if (accept(closer)) {
            return List.of();
        }
        List<T> items = commaSeparated(item);
        expect(closer);
        return items;
    }

    /** How far ahead the token is that follows the one {@code ahead} or, if that opens a bracket, its partner. */
    int after(int ahead) {
        return closers[Math.min(position + ahead, closers.length - 1)] - position + 1;
    }

    /** How far ahead the last such symbol is, directly inside the present bracket; -1 if there is none. */
    int lastInBracket(String symbol) {
        int found = -1;
        for (int ahead = 0; peek(ahead).kind() != Kind.END && !isCloser(peek(ahead)); ahead = after(ahead)) {
            found = peek(ahead).is(symbol) ? ahead : found;
        }
        return found;
    }

    /** Parses what stands before the bracket's last bar, so that no label expression takes that bar for an "or". */
    <T> T beforeBar(Supplier<T> parser) {
        int outer = separatingBar;
        separatingBar = position + lastInBracket("|");
        T parsed = parser.get();
        separatingBar = outer;
        return parsed;
    }

    boolean acceptAlternativeBar() {
        return position != separatingBar && acceptQuietly("|");
    }

    /** Parses something that lies some levels deeper in the tree. */
    <T> T nested(int levels, Supplier<T> parser) {
        int outer = enter(levels);
        return leave(levels, outer, parser.get());
    }

    /** With {@link #leave}, the same in less stack. */
    int enter(int levels) {
        int outer = deepest;
        depth += levels;
        deepest = depth - 1;
        deepen();
        return outer;
    }

    <T> T leave(int levels, int outer, T parsed) {
        depth -= levels;
        deepest = Math.max(outer, deepest);
        return parsed;
    }

    /** Notes that what was parsed so far at this level is becoming an operand, and so sinks by one. */
    void deepen() {
        if (++deepest > MAX_DEPTH) {
            throw here().error("LimitExceeded", "The query is nested more than " + MAX_DEPTH + " levels deep");
        }
    }

    int start() {
        return peek().start();
    }

    /** From an offset to the end of the last token taken. */
    Span spanFrom(int start) {
        return new Span(
                text,
                start,
                position == 0 ? start : Math.max(start, tokens.get(position - 1).end()));
    }

    Span here() {
        return new Span(text, start(), peek().end());
    }

    RuntimeException unexpected(String description) {
        allow(description);
        return unexpected();
    }

    RuntimeException unexpected() {
        List<String> choices = expected.stream()
                .distinct()
                .map(choice -> Character.isLetter(choice.charAt(0)) ? choice : "'" + choice + "'")
                .toList();
        int last = choices.size() - 1;
        String wanted = (last == 0 ? "" : String.join(", ", choices.subList(0, last)) + " or ") + choices.get(last);
        String shown = text.substring(start(), Math.min(peek().end(), start() + MAX_SHOWN_CHARACTERS));
        String found = peek().kind() == Kind.END ? "Unexpected end of the query" : "Invalid input '" + shown + "'";
        return here().unexpected(found + ": expected " + wanted);
    }

    private static boolean isCloser(Token token) {
        return token.is(")") || token.is("]") || token.is("}");
    }
}
