package dev.catena.benchmarks;

import java.util.List;
import java.util.Locale;

/** One engine's ratios to the baseline, as bars on a logarithmic scale, in SVG. */
final class Chart {
    private static final int WIDTH = 960;
    private static final int AXIS_X = 540;
    private static final int DECADE_WIDTH = 80;
    private static final int BAR_HEIGHT = 13;

    private Chart() {}

    static String svg(Report report, String engine, String baseline) {
        StringBuilder bars = new StringBuilder();
        int y = 44;
        for (String row : report.rows()) {
            List<Figure> own = report.in(row).stream()
                    .filter(figure -> figure.engine().equals(engine)
                            && report.ratio(figure, baseline).isPresent())
                    .toList();
            if (!own.isEmpty()) {
                bars.append(text(8, y + BAR_HEIGHT * own.size() / 2 + 4, row));
                for (Figure figure : own) {
                    bars.append(bar(
                            y,
                            figure,
                            report.ratio(figure, baseline).orElseThrow(),
                            report.ratioText(figure, baseline).orElseThrow()));
                    y += BAR_HEIGHT;
                }
                y += 7;
            }
        }
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH + "\" height=\"" + y
                + "\" font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
                + text(
                        8,
                        22,
                        "How many times better " + engine + " does than " + baseline
                                + " (logarithmic; left of the line is worse)")
                + bars
                + "<path d=\"M" + AXIS_X + " 36V" + y + "\" stroke=\"#333\"/>\n</svg>\n";
    }

    private static String bar(int y, Figure figure, double ratio, String caption) {
        int length = (int) Math.max(-1.5 * DECADE_WIDTH, Math.min(4 * DECADE_WIDTH, Math.log10(ratio) * DECADE_WIDTH));
        String colour = ratio < 1 ? "#c2410c" : figure.variant().equals("cypher") ? "#0f766e" : "#1d4ed8";
        return String.format(
                        Locale.ROOT,
                        "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n",
                        AXIS_X + Math.min(0, length),
                        y,
                        Math.abs(length),
                        BAR_HEIGHT - 2,
                        colour)
                + text(AXIS_X + Math.max(0, length) + 5, y + 10, caption + " " + figure.variant());
    }

    private static String text(int x, int y, String content) {
        return "<text x=\"" + x + "\" y=\"" + y + "\">"
                + content.replace("&", "&amp;").replace("<", "&lt;") + "</text>\n";
    }
}
