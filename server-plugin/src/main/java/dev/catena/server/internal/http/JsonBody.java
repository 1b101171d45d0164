package dev.catena.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.server.internal.run.Results;
import dev.catena.server.internal.value.JsonValues;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.jspecify.annotations.Nullable;

/** Items as JSON values with commas between, inside what a subclass puts around them. */
public class JsonBody implements StreamedReply.Body {
    private final String before;
    private final String after;
    private @Nullable JsonGenerator json;

    public JsonBody(String before, String after) {
        this.before = before;
        this.after = after;
    }

    @Override
    public String contentType() {
        return Exchange.JSON;
    }

    @Override
    public void open(OutputStream out, Results results) throws IOException {
        out.write(before.getBytes(UTF_8));
    }

    @Override
    public void add(OutputStream out, @Nullable Object item, boolean first) throws IOException {
        if (json == null || first) {
            json = Json.generator(out);
        } else {
            out.write(',');
        }
        new JsonValues(json, isTyped()).write(item);
        json.flush();
    }

    @Override
    public void close(OutputStream out, Results results) throws IOException {
        if (json != null) {
            json.close();
        }
        out.write(after.getBytes(UTF_8));
    }

    /** Whether dates, points and the like are written with their types. */
    protected boolean isTyped() {
        return false;
    }
}
