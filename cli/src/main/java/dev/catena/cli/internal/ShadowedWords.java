package dev.catena.cli.internal;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.jsr223.CoreImports;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.syntax.SyntaxException;

/**
 * Refuses {@code def from = ...} as a line of the console. The variable ends with its line, and the next would read
 * Gremlin's {@code from} without complaint. Groovy itself refuses {@code from = ...}.
 */
public final class ShadowedWords extends CompilationCustomizer {
    private static final Set<String> WORDS = Stream.concat(
                    Stream.of(CoreImports.getEnumImports().toArray()).map(constant -> ((Enum<?>) constant).name()),
                    CoreImports.getFieldImports().stream().map(Field::getName))
            .collect(Collectors.toUnmodifiableSet());

    public ShadowedWords() {
        super(CompilePhase.CONVERSION);
    }

    /** The line of script that puts the check in place. The console has no other way to its compiler. */
    public static String install() {
        return "org.apache.tinkerpop.gremlin.console.GremlinGroovysh.compilerConfig.addCompilationCustomizers(new "
                + ShadowedWords.class.getName() + "())";
    }

    @Override
    public void call(SourceUnit source, GeneratorContext context, ClassNode type) {
        BlockStatement line = source.getAST().getStatementBlock();
        List<String> mentions = new ArrayList<>();
        line.visit(new CodeVisitorSupport() {
            @Override
            public void visitVariableExpression(VariableExpression variable) {
                mentions.add(variable.getName());
            }
        });
        for (Statement statement : line.getStatements()) {
            if (statement instanceof ExpressionStatement plain
                    && plain.getExpression() instanceof DeclarationExpression declaration
                    && declaration.getLeftExpression() instanceof VariableExpression variable
                    && WORDS.contains(variable.getName())
                    && mentions.indexOf(variable.getName()) == mentions.lastIndexOf(variable.getName())) {
                String problem = "'" + variable.getName() + "' is a word of Gremlin, and later lines would read that."
                        + " Rename the variable, and leave out def or its type to keep it";
                source.addError(new SyntaxException(problem, variable));
            }
        }
    }
}
