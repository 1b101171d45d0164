package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.match.Matching;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Trees;
import java.util.ArrayList;
import java.util.List;

/** MATCH. Those that follow each other become one pattern, so that the planner may start in any of them. */
final class MatchClause {
    private MatchClause() {}

    static void translate(Chain chain, Clause.Match match) {
        Matching last = chain.lastMatch();
        if (!Matching.fitsOneStep(match) && !match.optional() && hasLoneNodes(match)) {
            inPieces(chain, match);
        } else if (last != null && !last.isOptional() && !match.optional() && last.hasRoomFor(match)) {
            last.add(chain.compiler(), match);
            chain.amendLast();
        } else {
            Matching matching = new Matching(chain.symbols(), match.optional());
            matching.add(chain.compiler(), match);
            chain.addMatch(matching);
        }
    }

    private static boolean hasLoneNodes(Clause.Match match) {
        return match.paths().stream().anyMatch(MatchClause::isIndependent);
    }

    /** A lone node that reads no variable means the same in a MATCH of its own, since it holds no relationship. */
    private static boolean isIndependent(PathPattern path) {
        PathPattern.Node node = path.nodes().get(0);
        return path.links().isEmpty()
                && path.conditions().isEmpty()
                && node.where() == null
                && (node.properties() == null || !Trees.mentions(node.properties(), name -> true));
    }

    private static void inPieces(Chain chain, Clause.Match match) {
        List<PathPattern> rest = new ArrayList<>();
        for (PathPattern path : match.paths()) {
            if (isIndependent(path)) {
                translate(chain, new Clause.Match(match.span(), false, List.of(path), null));
            } else {
                rest.add(path);
            }
        }
        translate(chain, new Clause.Match(match.span(), false, rest, match.where()));
    }
}
