package dev.catena.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Figures as a Markdown table, each with its speed relative to baseline engines. */
public final class Report {
    // Units that say how good an answer was or what it took, and have no ratio.
    static final String PERCENT = "%";
    static final String COUNT = "count";

    /** Preparations, which have a row only to show where one failed. */
    private static final Set<String> NOT_COMPARED = Set.of(Trial.SMALL_LOAD, Trial.REOPEN, AnalyticsTrial.LOAD);

    private final List<Figure> figures;
    private final List<String> baselines;

    public Report(List<Figure> figures, List<String> baselines) {
        this.figures = figures;
        this.baselines = baselines;
    }

    List<String> rows() {
        return figures.stream().map(Figure::row).distinct().toList();
    }

    List<Figure> in(String row) {
        return figures.stream().filter(figure -> figure.row().equals(row)).toList();
    }

    /** How many times better than a baseline a figure is. An import is held against the baseline's load. */
    Optional<Double> ratio(Figure figure, String baseline) {
        return counterpart(figure, baseline)
                .map(other -> figure.unit().equals(Figure.RATE)
                        ? figure.value() / other.value()
                        : other.value() / figure.value());
    }

    private Optional<Figure> counterpart(Figure figure, String baseline) {
        return in(figure.row().equals(Trial.IMPORT) ? Loader.ROW : figure.row()).stream()
                .filter(other ->
                        other.engine().equals(baseline) && !figure.engine().equals(baseline))
                .filter(other ->
                        other.value() > 0 && figure.value() > 0 && figure.note().isEmpty())
                .filter(other -> other.note().isEmpty() || other.isOver())
                .filter(other -> !NOT_COMPARED.contains(other.row())
                        && !Set.of(PERCENT, COUNT).contains(other.unit()))
                .findFirst();
    }

    /** Such as "12×", or "over 12×" if the baseline was stopped. */
    Optional<String> ratioText(Figure figure, String baseline) {
        return counterpart(figure, baseline)
                .map(other -> (other.isOver() ? "over " : "")
                        + number(ratio(figure, baseline).orElseThrow()) + "×");
    }

    public String table() {
        List<String> columns = figures.stream()
                .filter(figure -> !figure.variant().isEmpty() || !hasVariants(figure.engine()))
                .map(Figure::column)
                .distinct()
                .toList();
        StringBuilder text = new StringBuilder("| Workload | Unit | " + String.join(" | ", columns) + " |\n");
        text.append("|---|---|").append("--:|".repeat(columns.size())).append('\n');
        for (String row : rows()) {
            text.append("| ")
                    .append(row)
                    .append(" | ")
                    .append(in(row).get(0).unit())
                    .append(" |");
            for (String column : columns) {
                in(row).stream()
                        .filter(figure -> column.equals(figure.column()) || column.startsWith(figure.column() + " "))
                        .findFirst()
                        .ifPresent(figure -> text.append(' ').append(cell(figure)));
                text.append(" |");
            }
            text.append('\n');
        }
        return text.toString();
    }

    private boolean hasVariants(String engine) {
        return figures.stream()
                .anyMatch(figure ->
                        figure.engine().equals(engine) && !figure.variant().isEmpty());
    }

    private String cell(Figure figure) {
        List<String> ratios = baselines.stream()
                .flatMap(baseline ->
                        ratioText(figure, baseline)
                                .map(text -> baselines.size() > 1 ? text + " " + baseline : text)
                                .stream())
                .toList();
        return figure.text() + (ratios.isEmpty() ? "" : " (" + String.join(", ", ratios) + ")");
    }

    public static String number(double value) {
        if (value != 0 && value < 1) {
            return new java.math.BigDecimal(value)
                    .round(new java.math.MathContext(2))
                    .toPlainString();
        }
        return String.format(Locale.ROOT, value != 0 && value < 10 ? "%.1f" : "%,.0f", value);
    }
}
