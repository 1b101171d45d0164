package dev.catena.cli.internal.load;

import dev.catena.cypher.internal.Script;
import dev.catena.internal.text.CsvScanner;
import dev.catena.io.internal.text.Input;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits the scripts of an import into steps. Dumps are made for cypher-shell, and have its commands between the statements. */
public final class ScriptSteps {
    /** @param setsParameters whether the statement's one value is a map of parameters for those after it */
    record Step(String file, Script.Statement statement, boolean setsParameters) {
        String place() {
            return file + ", in the statement that starts on line " + statement.line();
        }
    }

    private static final Pattern TRANSACTION_MARK = Pattern.compile("(?im)^\\h*:(begin|commit)\\h*;?\\h*$");

    /** A command of the shell before cypher-shell, or {@code :param}. Its line ends it, unless that leaves a bracket open. */
    private static final Pattern COMMAND = Pattern.compile(
            "(?id)(?:BEGIN|COMMIT|SCHEMA AWAIT|:params?\\h+(?:(`[^`]+`|\\w+)\\h*(?:=>|:))?(.*[\\[{,]\\h*\\n(?s:.*)|.+))\\h*(?:\\n|\\z)");

    /** APOC calls the key of a relationship a node key. */
    private static final Pattern MISNAMED_KEY =
            Pattern.compile("^(CREATE CONSTRAINT .* FOR \\(\\)-\\[.* IS) NODE KEY$");

    private static final String SCHEMA_COLUMN = "createStatement";

    private ScriptSteps() {}

    public static List<Step> of(@Nullable Path schema, List<Input> scripts, Consumer<String> notes) throws IOException {
        List<Step> steps = new ArrayList<>();
        if (schema != null) {
            try (Input input = Input.of(schema, null, notes)) {
                addSchema(input, steps);
            }
        }
        scripts.forEach(script -> add(script, steps));
        return steps;
    }

    /** cypher-shell prints a title, and then each statement in quotes. */
    private static void addSchema(Input input, List<Step> steps) throws IOException {
        String text = input.wholeText();
        if (!text.stripLeading().replace("\"", "").startsWith(SCHEMA_COLUMN)) {
            add(input, steps);
            return;
        }
        for (CsvScanner rows = new CsvScanner(new StringReader(text), new CsvScanner.Syntax('\0', '"', true, true));
                rows.next(); ) {
            String statement = rows.problem() != null
                    ? rows.row().strip().replaceAll("^\"|\"$", "")
                    : rows.cell(0).toString();
            if (!statement.isEmpty() && !statement.equals(SCHEMA_COLUMN)) {
                steps.add(new Step(input.name(), new Script.Statement(statement, (int) rows.line(), 1), false));
            }
        }
    }

    private static void add(Input script, List<Step> steps) {
        // Windows changes the line ends inside strings.
        String text = TRANSACTION_MARK
                .matcher(script.wholeText().replaceAll("\r\n?", "\n"))
                .replaceAll("");
        Script.split(text).forEach(statement -> add(script.name(), statement, steps));
    }

    private static void add(String file, Script.Statement statement, List<Step> steps) {
        Matcher command = COMMAND.matcher(statement.text());
        if (!command.lookingAt()) {
            String text = MISNAMED_KEY.matcher(statement.text()).replaceFirst("$1 KEY");
            steps.add(new Step(file, new Script.Statement(text, statement.line(), statement.column()), false));
            return;
        } else if (command.group(2) != null) {
            String map = command.group(1) == null
                    ? command.group(2)
                    : "{" + command.group(1) + ": " + command.group(2) + "\n}";
            steps.add(new Step(
                    file, new Script.Statement("RETURN " + map + "\nAS parameters", statement.line(), 1), true));
        }
        for (Script.Statement rest : Script.split(statement.text().substring(command.end()))) {
            add(file, new Script.Statement(rest.text(), statement.line() + rest.line(), rest.column()), steps);
        }
    }
}
