package dev.catena.io.internal.document;

import static dev.catena.io.internal.text.BadValue.quote;

import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.text.CellType;
import dev.catena.io.internal.text.Input;
import dev.catena.io.internal.text.Notation;
import dev.catena.io.internal.text.Widths;
import dev.catena.storage.internal.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an XML document declares about the data of one kind of element, and how the user wants it read. */
final class XmlKeys {
    /** How the text of a value holds several. */
    enum Items {
        NONE,
        JSON,
        GEXF
    }

    record Key(
            String id,
            String name,
            CellType type,
            Items items,
            @Nullable String otherwise) {}

    final Input input;
    final Kind kind;
    final Notation notation;
    final Map<String, Key> byId = new LinkedHashMap<>();

    /** Those that are declared for this kind of element. */
    final List<Key> own = new ArrayList<>();

    private final ImportOptions options;

    /** Whether TinkerPop or Catena wrote the file, so that its types are Java's and its ids are ids. */
    private boolean fromTinkerPop;

    XmlKeys(Input input, Kind kind, ImportOptions options) {
        this.input = input;
        this.kind = kind;
        this.options = options;
        this.notation =
                new Notation.Stated(Objects.requireNonNullElse(options.decimalMark(), '.'), options.dateOrder());
    }

    /** @param applies whether it is declared for this kind of element */
    void declare(String id, String name, String typeName, Items items, @Nullable String otherwise, boolean applies) {
        CellType type = CellType.named(typeName);
        if (type == null) {
            input.note("the key " + quote(name) + " has the unknown type " + quote(typeName) + ", and is kept as text");
        }
        fromTinkerPop |= name.equals("labelV") || name.equals("labelE");
        Key key = new Key(id, name, type == null ? CellType.STRING : type, items, applies ? otherwise : null);
        if (applies) {
            own.add(key);
            byId.put(id, key);
        } else {
            byId.putIfAbsent(id, key);
        }
    }

    boolean isFromTinkerPop() {
        return fromTinkerPop;
    }

    Widths widths() {
        return Widths.of(options.normalizeTypes(), fromTinkerPop);
    }

    /** Whether it gives the labels or the type. */
    boolean isLabel(Key key) {
        String usual = kind == Kind.VERTEX ? "labelV" : "labelE";
        String chosen = kind == Kind.VERTEX
                ? options.columns().label()
                : options.columns().type();
        return chosen != null
                ? key.name().equals(chosen)
                : key.id().equals(usual) || (key.name().equals(usual) && !byId.containsKey(usual));
    }

    /** APOC does not declare a key whose values have several types. */
    Key find(String id) {
        Key key = byId.get(id);
        if (key == null && !id.matches("labels?|label[VE]")) {
            input.note("the key " + quote(id) + " is not declared, and is kept as text");
        }
        return key != null
                ? key
                : byId.computeIfAbsent(id, name -> new Key(name, name, CellType.STRING, Items.NONE, null));
    }
}
