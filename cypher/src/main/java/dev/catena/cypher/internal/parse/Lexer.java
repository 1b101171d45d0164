package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.parse.Token.Kind;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts text into tokens. Arrows stay single characters, since {@code a<-1} is a comparison. */
final class Lexer {
    private static final List<String> PAIRS = List.of("<>", "!=", "<=", ">=", "=~", "+=", "..", "::", "||");
    private static final String SINGLES = "()[]{},.:;|&!%+-*/^=<>";
    private static final String ESCAPES = "\\'\"`tbnrf";
    private static final String ESCAPED = "\\'\"`\t\b\n\r\f";

    /** What may follow the dollar of a dynamic label, if a blank does first. */
    private static final Pattern DYNAMIC_NAMES = Pattern.compile("(?i)\\s+(?:(?:all|any)\\s*)?\\(");

    private final String text;
    private int offset;

    private Lexer(String text) {
        this.text = text;
    }

    /** The last token is {@link Kind#END}. */
    static List<Token> tokens(String text, int most) {
        Lexer lexer = new Lexer(text);
        List<Token> tokens = new ArrayList<>();
        while (tokens.size() < most && lexer.skipBlanks()) {
            tokens.add(lexer.token());
        }
        int end = tokens.isEmpty() ? 0 : lexer.text.stripTrailing().length();
        tokens.add(new Token(Kind.END, "", end, end));
        return tokens;
    }

    private boolean skipBlanks() {
        while (offset < text.length()) {
            char next = text.charAt(offset);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\uFEFF') {
                offset++;
            } else if (text.startsWith("//", offset)) {
                while (offset < text.length() && peek(0) != '\n' && peek(0) != '\r') {
                    offset++;
                }
            } else if (text.startsWith("/*", offset)) {
                int end = text.indexOf("*/", offset + 2);
                if (end < 0) {
                    throw at(offset).unexpected("This comment never ends: expected */");
                }
                offset = end + 2;
            } else {
                return true;
            }
        }
        return false;
    }

    private Token token() {
        int start = offset;
        int first = text.codePointAt(offset);
        if (first == '\'' || first == '"') {
            return new Token(Kind.STRING, string(), start, offset);
        } else if (first == '`') {
            return new Token(Kind.QUOTED_NAME, quotedName(), start, offset);
        } else if (first == '$') {
            offset++;
            if (peek(0) == '('
                    || DYNAMIC_NAMES.matcher(text).region(offset, text.length()).lookingAt()) {
                return new Token(Kind.SYMBOL, "$", start, offset);
            }
            String name = peek(0) == '`' ? quotedName() : word();
            if (offset == start + 1) {
                throw at(start).unexpected("Invalid input '$': expected a parameter's name after it");
            }
            return new Token(Kind.PARAMETER, name, start, offset);
        } else if (isDigit(peek(0)) || (first == '.' && isDigit(peek(1)))) {
            return new Token(Kind.NUMBER, number(), start, offset);
        } else if (first == '_' || Character.isUnicodeIdentifierStart(first)) {
            return new Token(Kind.WORD, word(), start, offset);
        }
        return new Token(Kind.SYMBOL, symbol(first), start, offset);
    }

    private String symbol(int first) {
        for (String pair : PAIRS) {
            if (text.startsWith(pair, offset)) {
                offset += 2;
                return pair;
            }
        }
        if (SINGLES.indexOf(first) < 0) {
            throw at(offset)
                    .error(
                            first < 128 ? "UnexpectedSyntax" : "InvalidUnicodeCharacter",
                            "Invalid character '%s' (U+%04X): expected a name, a literal or an operator"
                                    .formatted(Character.toString(first), first));
        }
        offset++;
        return Character.toString(first);
    }

    private String word() {
        int start = offset;
        while (offset < text.length()) {
            int next = text.codePointAt(offset);
            if (!Character.isUnicodeIdentifierPart(next) || Character.isIdentifierIgnorable(next)) {
                break;
            }
            offset += Character.charCount(next);
        }
        return text.substring(start, offset);
    }

    private String number() {
        int start = offset;
        boolean decimal = !(peek(0) == '0' && Character.toLowerCase(peek(1)) == 'x');
        word();
        if (decimal && peek(0) == '.' && isDigit(peek(1))) {
            offset++;
            word();
        }
        boolean exponent = decimal && Character.toLowerCase(peek(-1)) == 'e';
        if (exponent && (peek(0) == '-' || peek(0) == '+') && isDigit(peek(1))) {
            offset++;
            word();
        }
        return text.substring(start, offset);
    }

    private String quotedName() {
        int start = offset;
        StringBuilder name = new StringBuilder();
        while (true) {
            int end = text.indexOf('`', offset + 1);
            if (end < 0) {
                throw at(start).unexpected("This name never ends: expected a closing `");
            }
            name.append(text, offset + 1, end);
            offset = end + 1;
            if (peek(0) != '`') {
                return name.toString();
            }
            name.append('`');
        }
    }

    private String string() {
        int start = offset;
        char quote = text.charAt(offset++);
        StringBuilder value = new StringBuilder();
        while (offset < text.length()) {
            char next = text.charAt(offset++);
            if (next == quote) {
                return value.toString();
            } else if (next == '\\') {
                escape(value);
            } else {
                value.append(next);
            }
        }
        throw at(start).unexpected("This string never ends: expected a closing " + quote);
    }

    /** A backslash before any other character stays, which regular expressions rely on. */
    private void escape(StringBuilder value) {
        int known = ESCAPES.indexOf(peek(0));
        if (known >= 0) {
            value.append(ESCAPED.charAt(known));
            offset++;
        } else if (peek(0) == 'u') {
            for (int digit = 1; digit <= 4; digit++) {
                if (!HexFormat.isHexDigit(peek(digit))) {
                    throw at(offset - 1)
                            .error("InvalidUnicodeLiteral", "Invalid escape: expected four hexadecimal digits");
                }
            }
            value.append((char) HexFormat.fromHexDigits(text, offset + 1, offset + 5));
            offset += 5;
        } else {
            value.append('\\');
        }
    }

    private char peek(int ahead) {
        return offset + ahead < text.length() ? text.charAt(offset + ahead) : '\0';
    }

    private Span at(int position) {
        return new Span(text, position, position + 1);
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }
}
