package dev.catena.engine.internal.spill;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.run.RunMemory;
import dev.catena.storage.internal.ColumnReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes values to one file and reads them back. A value that a copy could not stand for stays in memory. */
final class ValueStreams {
    private static final int MAX_PLAIN_CHARACTERS = 64;
    private static final byte TEXT = 0;
    private static final byte LONG = 1;
    private static final byte INTEGER = 2;
    private static final byte DOUBLE = 3;
    private static final byte OTHER = 4;

    /** An application's own class may lose fields when it is written, and a copy must equal its original. */
    private static final ClassValue<Boolean> COPYABLE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return type.isArray()
                    || (Serializable.class.isAssignableFrom(type)
                            && !type.getName().startsWith("java.util.concurrent.atomic.")
                            && Stream.of("java.", "dev.catena.", "org.apache.tinkerpop.")
                                    .anyMatch(type.getName()::startsWith));
        }
    };

    private final Execution execution;
    private final RunMemory.Account memory;
    private final List<Object> pinned = new ArrayList<>();
    private final Map<Object, Pinned> places = new IdentityHashMap<>(0);

    /** A stream would spell out each class again in each block. */
    private final List<ObjectStreamClass> classes = new ArrayList<>();

    private enum Mark {
        STORED_NULL
    }

    private record Pinned(int index) implements Serializable {}

    ValueStreams(Execution execution, String activity) {
        this.execution = execution;
        this.memory = execution.memory.account(activity);
    }

    ObjectOutputStream output(OutputStream bytes) throws IOException {
        return new Output(bytes);
    }

    ObjectInputStream input(InputStream bytes) throws IOException {
        return new Input(bytes);
    }

    /** The commonest values skip serialization, which is many times slower. A long text is shared through it. */
    static void write(ObjectOutputStream out, @Nullable Object value) throws IOException {
        if (value instanceof String text && text.length() <= MAX_PLAIN_CHARACTERS) {
            out.writeByte(TEXT);
            out.writeUTF(text);
        } else if (value instanceof Long number) {
            out.writeByte(LONG);
            out.writeLong(number);
        } else if (value instanceof Integer number) {
            out.writeByte(INTEGER);
            out.writeInt(number);
        } else if (value instanceof Double number) {
            out.writeByte(DOUBLE);
            out.writeDouble(number);
        } else {
            out.writeByte(OTHER);
            out.writeObject(value);
        }
    }

    static @Nullable Object read(ObjectInputStream in) throws IOException, ClassNotFoundException {
        return switch (in.readByte()) {
            case TEXT -> in.readUTF();
            case LONG -> (Object) in.readLong();
            case INTEGER -> (Object) in.readInt();
            case DOUBLE -> (Object) in.readDouble();
            default -> in.readObject();
        };
    }

    void close() {
        pinned.clear();
        places.clear();
        memory.resize(0);
    }

    private final class Output extends ObjectOutputStream {
        Output(OutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected void writeClassDescriptor(ObjectStreamClass type) throws IOException {
            if (!classes.contains(type)) {
                classes.add(type);
            }
            writeInt(classes.indexOf(type));
        }

        @Override
        protected Object replaceObject(Object value) {
            if (COPYABLE.get(value.getClass())) {
                return value;
            } else if (value == ColumnReader.STORED_NULL) {
                return Mark.STORED_NULL;
            }
            Serializable element = execution.host.freeze(value);
            if (element != null) {
                return element;
            } else if (value instanceof List<?> view
                    && view.getClass().getName().startsWith("java.")) {
                return new ArrayList<>(view);
            }
            return places.computeIfAbsent(value, this::pin);
        }

        private Pinned pin(Object value) {
            memory.add(HeapSize.ENTRY_BYTES + execution.memory.sizeOf(value));
            pinned.add(value);
            return new Pinned(pinned.size() - 1);
        }
    }

    private final class Input extends ObjectInputStream {
        Input(InputStream bytes) throws IOException {
            super(bytes);
            enableResolveObject(true);
        }

        @Override
        protected ObjectStreamClass readClassDescriptor() throws IOException {
            return classes.get(readInt());
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) {
            return type.forClass();
        }

        @Override
        protected Object resolveObject(Object value) {
            if (value instanceof Pinned kept) {
                return pinned.get(kept.index);
            } else if (value instanceof ZonedDateTime time && time.getZone() instanceof ZoneOffset offset) {
                // It is read back with two copies of its offset, and would then print the second as a zone.
                return ZonedDateTime.of(time.toLocalDateTime(), offset);
            }
            return value == Mark.STORED_NULL ? ColumnReader.STORED_NULL : execution.host.thaw(value);
        }
    }
}
