package dev.catena.server.internal.load;

import dev.catena.engine.internal.plan.Effect;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.io.internal.ImportPlan;
import dev.catena.io.internal.Importer;
import dev.catena.io.internal.load.Counts;
import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.load.Progress;
import dev.catena.io.internal.load.StagingLoader;
import dev.catena.io.internal.text.InputException;
import dev.catena.server.internal.Service;
import dev.catena.server.internal.config.HeapLimits;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.http.Json;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.run.Statement;
import dev.catena.server.internal.value.TypedJson;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files that were dropped on the workbench, and says what they hold. Unless it is a preview, it also adds that in the
 * request's transaction. Nothing outlasts the request, so the page sends the files each time.
 */
public record FileImport(Service service, Json body) implements Statement {
    @Override
    public String language() {
        return "import";
    }

    @Override
    public String text() {
        return isPreview() ? "A preview of dropped files" : "An import of dropped files";
    }

    /** A preview too, so that the server parses files only for those who may write. */
    @Override
    public Effect prepare(ServedGraph graph) {
        return Effect.WRITES;
    }

    @Override
    public Results run(ServedGraph graph) {
        Path folder = Uploads.orTemporary(service.options().path(ServerOption.BACKUP_FOLDER));
        try (DroppedFiles files = new DroppedFiles(folder);
                StagedRows rows = new StagedRows(graph.access(), folder)) {
            Map<String, Object> answer = read(files, rows, graph.access());
            if (!isPreview()) {
                new StagedImport(graph.access(), rows.file, List.of(), 0, HeapLimits.requestBytes(service.settings()))
                        .forEachRemaining(skipped -> {});
            }
            return Results.of(List.of(answer).iterator());
        } catch (IOException e) {
            throw ImportRoutes.unstaged(e);
        }
    }

    /** A preview of files with a bad row still describes them, since that often shows the cause. */
    private Map<String, Object> read(DroppedFiles files, StagedRows rows, GraphAccess access) throws IOException {
        List<FileGroup> groups =
                files.save(Objects.requireNonNullElse(body.optional("files", List.class, "a list"), List.of()));
        List<String> notes = new ArrayList<>();
        Map<String, Object> answer = new HashMap<>(Map.of("notes", notes, "files", List.of()));
        try (ImportPlan plan = ImportPlan.of(groups, options(), note -> notes.add(files.withOwnNames(note)))) {
            if (!plan.scripts().isEmpty()) {
                throw new InputException(plan.scripts().get(0).name(), "this is a Cypher script. Run it in the editor");
            }
            answer.put(
                    "files",
                    plan.describe().stream().map(file -> describe(file, files)).toList());
            boolean empty = access.transaction().unrecorded().count(Kind.VERTEX, GraphView.ANY) == 0;
            Counts counts = Importer.load(
                    plan,
                    new Importer.Target(() -> new StagingLoader(rows, TypedJson::write), empty, true),
                    (problem, row) -> {
                        throw problem;
                    },
                    new Progress());
            answer.put(
                    "counts",
                    Map.of(
                            "vertices",
                            counts.vertices(),
                            "edges",
                            counts.edges(),
                            "labels",
                            counts.labels(),
                            "types",
                            counts.types()));
        } catch (InputException e) {
            String message = files.withOwnNames(String.valueOf(e.getMessage()));
            if (!isPreview()) {
                throw new Problem(ProblemKind.BAD_REQUEST, message);
            }
            answer.put("problem", message);
        }
        return answer;
    }

    private static Map<String, Object> describe(Description file, DroppedFiles files) {
        return Map.of(
                "name",
                files.withOwnNames(file.file()),
                "format",
                files.withOwnNames(file.format()),
                "columns",
                file.columns().stream()
                        .map(column -> List.of(column.title(), files.withOwnNames(column.meaning()), column.example()))
                        .toList());
    }

    private ImportOptions options() {
        return new ImportOptions(
                null,
                null,
                null,
                name("label"),
                name("type"),
                isOn("newIds"),
                null,
                ImportOptions.DETECTED.tables(),
                ImportOptions.DETECTED.columns());
    }

    private @Nullable String name(String member) {
        String name = body.text(member, "");
        return name.isEmpty() ? null : name;
    }

    private boolean isPreview() {
        return isOn("preview");
    }

    private boolean isOn(String member) {
        return Boolean.TRUE.equals(body.optional(member, Boolean.class, "true or false"));
    }
}
