package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.match.Matching;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Trees;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MATCH. Those that follow each other become one pattern, so that the planner may start in any of them. */
final class MatchClause {
    private MatchClause() {}

    static void translate(Chain chain, Clause.Match match) {
        Matching last = chain.lastMatch();
        if (!Matching.fitsOneStep(match) && !match.optional() && hasLoneNodes(match)) {
            inPieces(chain, match);
        } else if (last != null && !last.isOptional() && !match.optional() && last.hasRoomFor(match)) {
            chain.extendMatch(last, match);
        } else {
            Matching matching = new Matching(chain.symbols(), match.optional());
            matching.add(chain.compiler(), match);
            chain.addMatch(matching);
            String scanned = scannedBy(match);
            if (scanned != null && chain.lastStepGetsOneRow()) {
                chain.noteDistinct(chain.compiler().variable(scanned));
            }
        }
    }

    /** The variable of a lone node or of a lone directed relationship, which is another in each match. */
    private static @Nullable String scannedBy(Clause.Match match) {
        if (match.paths().size() != 1) {
            return null;
        }
        PathPattern path = match.paths().get(0);
        if (path.links().isEmpty()) {
            return path.nodes().get(0).variable();
        }
        return path.links().size() == 1
                        && path.links().get(0) instanceof PathPattern.Relationship relationship
                        && relationship.direction() != PathPattern.Direction.EITHER
                ? relationship.variable()
                : null;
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
