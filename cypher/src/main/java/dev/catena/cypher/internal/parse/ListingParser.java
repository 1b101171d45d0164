package dev.catena.cypher.internal.parse;

import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Expr;
import dev.catena.cypher.internal.syntax.Listing;
import dev.catena.cypher.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses SHOW and TERMINATE, but for indexes and constraints, into a listing and projections after it. */
final class ListingParser {
    private static final List<String> AFTER_CHOICE = List.of("YIELD", "WHERE", "RETURN", "SHOW", "TERMINATE", ";");

    private final Parser parser;
    private final Tokens tokens;
    private final List<Clause> clauses = new ArrayList<>();
    private final List<String> columns = new ArrayList<>();

    ListingParser(Parser parser, Tokens tokens) {
        this.parser = parser;
        this.tokens = tokens;
    }

    /** No clauses if no such command starts here. Those about transactions may follow each other. */
    List<Clause> command() {
        int start = tokens.start();
        boolean yields = false;
        for (Clause.Show show = head(); show != null; show = yields && isOfTransactions(show) ? head() : null) {
            if (!clauses.isEmpty() && !isOfTransactions(show)) {
                throw show.span().unexpected("Only commands about transactions can follow each other");
            }
            yields = tokens.accept("YIELD");
            if (yields) {
                yielded(show);
            } else if (clauses.isEmpty()) {
                brief(show);
            } else {
                throw tokens.unexpected();
            }
        }
        if (!clauses.isEmpty()) {
            int last = tokens.start();
            clauses.add(
                    yields && tokens.accept("RETURN")
                            ? parser.clauses.projection(last, true)
                            : returning(tokens.spanFrom(start)));
        }
        return clauses;
    }

    private static boolean isOfTransactions(Clause.Show show) {
        return show.listing() == Listing.TRANSACTIONS || show.listing() == Listing.TERMINATIONS;
    }

    /** The command up to its YIELD, or null. */
    private Clause.@Nullable Show head() {
        int start = tokens.start();
        Listing listing;
        Expr choice = null;
        if (plural("TERMINATE TRANSACTION")) {
            listing = Listing.TERMINATIONS;
            choice = strings();
        } else if (plural("SHOW TRANSACTION")) {
            listing = Listing.TRANSACTIONS;
            choice = hasChoice() ? strings() : null;
        } else if (plural("SHOW SETTING")) {
            listing = Listing.SETTINGS;
            choice = hasChoice() ? strings() : null;
        } else if (plural("SHOW DATABASE")) {
            listing = Listing.DATABASES;
            choice = hasChoice() ? database() : null;
        } else if (tokens.acceptQuietly("SHOW", "DEFAULT", "DATABASE")
                || tokens.acceptQuietly("SHOW", "HOME", "DATABASE")) {
            listing = Listing.DEFAULT_DATABASE;
        } else if (tokens.acceptQuietly("SHOW", "CURRENT", "USER")) {
            listing = Listing.CURRENT_USER;
        } else if (plural("SHOW PROCEDURE")) {
            listing = Listing.PROCEDURES;
            skipExecutor();
        } else {
            boolean builtIn = plural("SHOW BUILT IN FUNCTION");
            if (builtIn || plural("SHOW USER DEFINED FUNCTION")) {
                choice = new Expr.Literal(tokens.spanFrom(start), builtIn);
            } else if (!plural("SHOW FUNCTION") && !plural("SHOW ALL FUNCTION")) {
                return null;
            }
            listing = Listing.FUNCTIONS;
            skipExecutor();
        }
        return new Clause.Show(tokens.spanFrom(start), listing, choice, List.of());
    }

    /** Takes some words, of which the last may be in the plural. */
    private boolean plural(String words) {
        return (tokens.at("SHOW") || tokens.at("TERMINATE"))
                && (tokens.acceptQuietly(words.split(" ")) || tokens.acceptQuietly((words + "S").split(" ")));
    }

    private boolean hasChoice() {
        return tokens.peek().kind() != Token.Kind.END && AFTER_CHOICE.stream().noneMatch(tokens::at);
    }

    private Expr strings() {
        int start = tokens.start();
        List<Expr> values = tokens.commaSeparated(parser.expressions::expression);
        return values.size() == 1 ? values.get(0) : new Expr.ListOf(tokens.spanFrom(start), values);
    }

    private Expr database() {
        if (tokens.peek().kind() == Token.Kind.PARAMETER) {
            return parser.expressions.atom();
        }
        return new Expr.Literal(tokens.here(), parser.preamble.graphName());
    }

    /** No user is barred from a function or a procedure by name. */
    private void skipExecutor() {
        if (tokens.accept("EXECUTABLE") && tokens.accept("BY") && !tokens.accept("CURRENT", "USER")) {
            tokens.name("a user");
        }
    }

    private void brief(Clause.Show show) {
        add(show, all(show, false));
        int start = tokens.start();
        if (tokens.at("WHERE") && show.listing() == Listing.TERMINATIONS) {
            throw tokens.here()
                    .unexpected(
                            "WHERE cannot choose what to terminate: expected YIELD before it, to filter the report");
        } else if (tokens.at("WHERE")) {
            clauses.add(parser.clauses.modifiers(start, false, false, true, List.of()));
        }
        tokens.allow("WHERE");
    }

    private void yielded(Clause.Show show) {
        add(show, tokens.accept("*") ? all(show, true) : tokens.commaSeparated(() -> field(show.listing())));
        clauses.add(parser.clauses.modifiers(tokens.start(), false, false, true, List.of()));
    }

    private static List<Clause.Yield> all(Clause.Show show, boolean verbose) {
        return show.listing().columns(verbose).stream()
                .map(column -> new Clause.Yield(column, new Expr.Variable(show.span(), column)))
                .toList();
    }

    private Clause.Yield field(Listing listing) {
        Expr.Variable field = tokens.variable();
        List<String> known = listing.columns(true);
        if (!known.contains(field.name())) {
            throw field.span()
                    .error("UndefinedVariable", "No column is named `" + field.name() + "`: expected one of " + known);
        }
        return new Clause.Yield(field.name(), tokens.accept("AS") ? tokens.variable() : field);
    }

    private void add(Clause.Show show, List<Clause.Yield> yields) {
        clauses.add(new Clause.Show(show.span(), show.listing(), show.choice(), yields));
        yields.forEach(yield -> columns.add(yield.variable().name()));
    }

    private Clause returning(Span span) {
        List<Clause.Item> items = columns.stream()
                .map(name -> new Clause.Item(new Expr.Variable(span, name), name, false))
                .toList();
        return new Clause.Projection(span, true, false, false, items, List.of(), null, null, null);
    }
}
