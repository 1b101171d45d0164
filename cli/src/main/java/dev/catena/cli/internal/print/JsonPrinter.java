package dev.catena.cli.internal.print;

import dev.catena.cli.internal.terminal.ValueText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.jspecify.annotations.Nullable;

/** One array of plain JSON, with an item for each row of every answer. */
public final class JsonPrinter implements OutputFormat.Printer {
    private final JsonGenerator json;

    private JsonPrinter(Writer out) throws IOException {
        json = new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
    }

    static JsonPrinter startArray(Writer out) throws IOException {
        JsonPrinter printer = new JsonPrinter(out);
        printer.json.writeStartArray();
        return printer;
    }

    /** Prints one value, with no array around it. */
    public static void printAlone(Object value, Writer out) throws IOException {
        JsonPrinter printer = new JsonPrinter(out);
        printer.write(value);
        printer.json.flush();
        out.write('\n');
    }

    @Override
    public void print(Rows answer) throws IOException {
        while (answer.rows().hasNext()) {
            List<@Nullable Object> row = answer.rows().next();
            if (answer.bare()) {
                write(row.get(0));
            } else if (!row.isEmpty()) {
                json.writeStartObject();
                for (int i = 0; i < row.size(); i++) {
                    field(answer.columns().get(i), row.get(i));
                }
                json.writeEndObject();
            }
        }
        // Only as far as the writer, so that a committed statement's answer is seen even if the next one fails.
        json.flush();
    }

    @Override
    public void finish() throws IOException {
        json.writeEndArray();
        json.writeRaw('\n');
        json.flush();
    }

    private void write(@Nullable Object given) throws IOException {
        Object value = ValueText.plain(given);
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (value instanceof Number number && !ValueText.isNonFinite(number)) {
            json.writeNumber(number.toString());
        } else if (value instanceof Property<?> property) {
            json.writeStartObject();
            field("key", property.key());
            field("value", property.value());
            json.writeEndObject();
        } else if (value instanceof Element element) {
            writeElement(element);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                field(ValueText.ofKey(entry.getKey()), entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item);
            }
            json.writeEndArray();
        } else {
            json.writeString(value.toString());
        }
    }

    private void writeElement(Element element) throws IOException {
        json.writeStartObject();
        field("id", element.id());
        field("label", element.label());
        field("type", element instanceof Edge ? "edge" : "vertex");
        if (element instanceof Edge edge) {
            field("outV", edge.outVertex().id());
            field("inV", edge.inVertex().id());
        }
        field("properties", ValueText.properties(element));
        json.writeEndObject();
    }

    private void field(String name, @Nullable Object value) throws IOException {
        json.writeFieldName(name);
        write(value);
    }
}
