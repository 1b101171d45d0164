package dev.catena.cypher.internal.legacy;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.TranslatedQuery;
import dev.catena.cypher.internal.Translator;
import dev.catena.cypher.internal.syntax.Places;
import java.util.Objects;
import java.util.function.Supplier;
import org.opencypher.gremlin.translation.CypherAst;
import org.opencypher.v9_0.ast.UpdateClause;
import org.opencypher.v9_0.util.SyntaxException;
import scala.Product;

/** Translates with the library, for applications that were written against it. The engine loads it by name. */
public final class CypherForGremlinTranslator implements Translator {
    /** Fails at once, and not at the first query, if the library is missing. */
    public CypherForGremlinTranslator() {
        Objects.requireNonNull(CypherAst.class.getName());
    }

    @Override
    public TranslatedQuery translate(String text) {
        CypherAst tree = compiling(text, () -> CypherAst.parse(text));
        return new LibraryQuery(text, tree, updates(tree.statement()));
    }

    /** Runs the library's compiler, which reports bad queries by exceptions of many classes. */
    static <R> R compiling(String text, Supplier<R> work) {
        try {
            return work.get();
        } catch (SyntaxException wrong) {
            String reason = String.valueOf(wrong.getMessage()).replaceFirst(" \\(line \\d+, column .*\\)$", "");
            throw wrong.pos().isDefined()
                    ? Places.at(refused(reason), text, wrong.pos().get().offset())
                    : refused(reason);
        } catch (RuntimeException unsupported) {
            throw refused("cypher-for-gremlin cannot translate this: " + unsupported.getMessage());
        } catch (StackOverflowError tooDeep) {
            // Its parser is recursive and has no limit of its own.
            throw refused("The query is nested too deeply for cypher-for-gremlin");
        }
    }

    private static CypherException refused(String reason) {
        return new CypherException(
                CypherException.Type.SYNTAX_ERROR, CypherException.Phase.COMPILE_TIME, "UnexpectedSyntax", reason);
    }

    private static boolean updates(Object node) {
        if (node instanceof UpdateClause) {
            return true;
        }
        scala.collection.Iterator<?> children = node instanceof scala.collection.Iterable<?> members
                ? members.iterator()
                : node instanceof Product product ? product.productIterator() : null;
        while (children != null && children.hasNext()) {
            if (updates(children.next())) {
                return true;
            }
        }
        return false;
    }
}
