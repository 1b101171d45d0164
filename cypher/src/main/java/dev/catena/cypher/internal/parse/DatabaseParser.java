package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.DatabaseCommand;
import dev.catena.cypher.internal.syntax.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses CREATE DATABASE and DROP DATABASE. */
record DatabaseParser(Parser parser, Tokens tokens) {
    private static final List<String> UNSUPPORTED = List.of("TOPOLOGY", "OPTIONS", "DUMP", "CASCADE");
    private static final List<String> UNITS = List.of("SEC", "SECOND", "SECONDS");

    /** A path may be named {@code database} too. */
    static boolean startsAt(Tokens tokens) {
        return (tokens.at("CREATE", "DATABASE") && !tokens.peek(2).is("="))
                || tokens.at("CREATE", "OR", "REPLACE", "DATABASE")
                || tokens.at("DROP", "DATABASE");
    }

    /** Null if no such command starts here. */
    @Nullable
    DatabaseCommand command() {
        if (!startsAt(tokens)) {
            return null;
        }
        DatabaseCommand.Action action = tokens.next().is("DROP")
                ? DatabaseCommand.Action.DROP
                : tokens.acceptQuietly("OR", "REPLACE")
                        ? DatabaseCommand.Action.REPLACE
                        : DatabaseCommand.Action.CREATE;
        tokens.expect("DATABASE");
        Expr name = name();
        boolean lenient =
                switch (action) {
                    case CREATE -> tokens.accept("IF", "NOT", "EXISTS");
                    case REPLACE -> false;
                    case DROP -> tokens.accept("IF", "EXISTS");
                };
        if (action == DatabaseCommand.Action.DROP) {
            tokens.acceptQuietly("RESTRICT");
            tokens.acceptQuietly("DESTROY", "DATA");
        }
        if (UNSUPPORTED.stream().anyMatch(tokens::at)) {
            throw tokens.here().unsupported("Catena's databases have no options, topology, aliases or dumps");
        }
        return new DatabaseCommand(action, name, lenient, waits());
    }

    private Expr name() {
        if (tokens.peek().kind() == Token.Kind.PARAMETER) {
            return parser.expressions.atom();
        }
        int start = tokens.start();
        String name = parser.preamble.graphName();
        return new Expr.Literal(tokens.spanFrom(start), name);
    }

    /** The command is done when it returns, so a time limit has nothing to limit. */
    private boolean waits() {
        if (tokens.acceptQuietly("NOWAIT") || !tokens.accept("WAIT")) {
            return false;
        }
        if (tokens.peek().kind() == Token.Kind.NUMBER) {
            tokens.next();
            if (UNITS.stream().anyMatch(tokens::at)) {
                tokens.next();
            }
        }
        return true;
    }
}
