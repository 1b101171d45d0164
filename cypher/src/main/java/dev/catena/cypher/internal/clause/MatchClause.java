package dev.catena.cypher.internal.clause;

import dev.catena.cypher.internal.match.Shape;
import dev.catena.cypher.internal.syntax.Clause;
import dev.catena.cypher.internal.syntax.Labels;
import dev.catena.cypher.internal.syntax.PathPattern;
import dev.catena.cypher.internal.syntax.Trees;
import dev.catena.engine.internal.plan.Node;
import dev.catena.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MATCH and OPTIONAL MATCH. */
final class MatchClause {
    private MatchClause() {}

    static void translate(Chain chain, Clause.Match match) {
        List<Labels.Dynamic> dynamic = DynamicMatch.knownBefore(match, chain.scope);
        if (dynamic.isEmpty()) {
            asWritten(chain, match);
        } else {
            DynamicMatch.translate(chain, match, dynamic);
        }
    }

    /** Any dynamic label or type is tested on each candidate. */
    static void asWritten(Chain chain, Clause.Match match) {
        if (!Shape.fitsOnePattern(match) && !match.optional() && hasLoneNodes(match)) {
            inPieces(chain, match);
        } else {
            List<Node> nodes = Shape.translate(chain.compiler(), match);
            chain.add(
                    Flow.MULTIPLIES,
                    match.span().brief(),
                    match.optional() ? List.of(new Node.Apply(Node.JoinKind.LEFT, new Plan(nodes))) : nodes);
            String scanned = scannedBy(match);
            if (scanned != null && chain.lastLinkGetsOneRow()) {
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
                && node.labels().dynamics().isEmpty()
                && (node.properties() == null || !Trees.mentions(node.properties(), name -> true));
    }

    private static void inPieces(Chain chain, Clause.Match match) {
        List<PathPattern> rest = new ArrayList<>();
        for (PathPattern path : match.paths()) {
            if (isIndependent(path)) {
                asWritten(chain, new Clause.Match(match.span(), false, List.of(path), null));
            } else {
                rest.add(path);
            }
        }
        asWritten(chain, new Clause.Match(match.span(), false, rest, match.where()));
    }
}
