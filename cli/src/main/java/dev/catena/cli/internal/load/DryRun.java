package dev.catena.cli.internal.load;

import dev.catena.cli.internal.terminal.Streams;
import dev.catena.cli.internal.terminal.ValueText;
import dev.catena.io.internal.ImportPlan;
import dev.catena.io.internal.load.Description;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.BadValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints how an import would read its files. It touches no store. */
public final class DryRun {
    private DryRun() {}

    public static int print(List<FileGroup> groups, ImportOptions options, Streams streams) throws IOException {
        try (ImportPlan plan = ImportPlan.of(groups, options, streams::note)) {
            for (Description file : plan.describe()) {
                List<List<String>> rows = new ArrayList<>();
                file.columns()
                        .forEach(column -> rows.add(Stream.of(
                                        String.valueOf(rows.size() + 1),
                                        column.title(),
                                        column.meaning(),
                                        column.example().isEmpty() ? "" : BadValue.quote(column.example()))
                                .map(ValueText::printable)
                                .toList()));
                int[] widths = IntStream.range(0, 3)
                        .map(place -> rows.stream()
                                        .mapToInt(row -> row.get(place).length())
                                        .max()
                                        .orElse(0)
                                + 1)
                        .toArray();
                StringBuilder text =
                        new StringBuilder(ValueText.printable(file.file() + ": " + file.format())).append('\n');
                String layout = " %" + widths[0] + "s  %-" + widths[1] + "s %-" + widths[2] + "s %s";
                rows.forEach(row -> text.append(layout.formatted(row.toArray()).stripTrailing())
                        .append('\n'));
                streams.print(text.toString());
            }
        }
        return 0;
    }
}
