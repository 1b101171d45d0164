package dev.catena.io.internal.table;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.BadValue;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Notation;
import dev.catena.io.internal.text.Widths;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the values of one column. */
final class CellReader {
    private final int place;
    private final Column column;
    private final Notation notation;

    /** Null if the values keep the types that they have in the file. */
    private final @Nullable CellType type;

    private final @Nullable String absentWord;
    private final Widths widths;
    private final char arrayDelimiter;
    private final boolean verbatim;
    private final boolean trims;
    private final boolean ofText;
    private boolean watchesForAbsent;

    CellReader(Table table, int place, Survey survey, ImportOptions options) {
        Survey.Findings findings = survey.of(place);
        this.place = place;
        this.column = table.columns.get(place);
        this.notation = findings;
        this.ofText = table.layout != null;
        this.type = ofText ? findings.type() : column.type();
        this.absentWord = ofText ? findings.absentWord() : null;
        this.watchesForAbsent = ofText && table.dialect.isPlain() && findings.mayHideAbsentWord();
        this.verbatim = table.dialect == Dialect.NEO4J && !column.exact();
        this.widths = Widths.of(options.normalizeTypes(), table.dialect == Dialect.GREMLIN || column.exact());
        this.arrayDelimiter = options.tables().arrayDelimiter();
        this.trims = table.layout != null && table.layout.syntax().trims();
    }

    /** Such as {@code double[]}. */
    String typeName() {
        return type == null ? "as typed in the file" : widths.apply(type) + (column.array() ? "[]" : "");
    }

    @Nullable
    Object read(Rows row) {
        Object typed = ofText ? null : row.value(place);
        if (type == null) {
            return typed instanceof Float single && widths != Widths.EXACT ? Double.valueOf(single.toString()) : typed;
        } else if (typed instanceof List<?> items) {
            return parse(
                    items.stream()
                            .filter(Objects::nonNull)
                            .map(Object::toString)
                            .toList(),
                    type);
        } else if (row.isEmpty(place)
                && (!row.isQuoted(place) || type != CellType.STRING || (verbatim && column.array()))) {
            return null;
        }
        CharSequence cell = row.cell(place);
        if (column.array()) {
            return parse(
                    verbatim
                            ? Cells.splitVerbatim(cell.toString(), arrayDelimiter, trims || type != CellType.STRING)
                            : Cells.split(cell.toString(), arrayDelimiter),
                    type);
        } else if (type == CellType.STRING) {
            String text = cell.toString();
            if (watchesForAbsent && (text.equals("NA") || text.equals("\\N")) && !row.isQuoted(place)) {
                watchesForAbsent = false;
                row.file()
                        .note(BadValue.quote(column.key()) + " keeps " + text
                                + " as text. If it means no value, say --null '" + text + "'");
            }
            return text;
        } else if (type != CellType.CHAR && (cell.charAt(0) <= ' ' || cell.charAt(cell.length() - 1) <= ' ')) {
            cell = cell.toString().strip();
        }
        return cell.isEmpty() || (absentWord != null && absentWord.contentEquals(cell))
                ? null
                : widths.parse(type, cell, notation);
    }

    private List<Object> parse(List<String> items, CellType itemType) {
        return items.stream()
                .filter(item -> itemType == CellType.STRING || !item.isEmpty())
                .map(item -> widths.parse(itemType, item, notation))
                .toList();
    }
}
