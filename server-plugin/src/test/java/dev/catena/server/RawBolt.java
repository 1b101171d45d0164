package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Bolt client that can do what no driver will. Its encoding is its own, so that it checks the server's. */
final class RawBolt implements AutoCloseable {
    static final int HELLO = 0x01;
    static final int RESET = 0x0F;
    static final int RUN = 0x10;
    static final int BEGIN = 0x11;
    static final int COMMIT = 0x12;
    static final int ROLLBACK = 0x13;
    static final int DISCARD = 0x2F;
    static final int PULL = 0x3F;
    static final int ROUTE = 0x66;
    static final int LOGON = 0x6A;
    static final int LOGOFF = 0x6B;
    static final int SUCCESS = 0x70;
    static final int RECORD = 0x71;
    static final int IGNORED = 0x7E;
    static final int FAILURE = 0x7F;
    static final int NEWEST = 0x0805;

    record Structure(int tag, List<Object> fields) {
        static Structure of(int tag, Object... fields) {
            return new Structure(tag, Arrays.asList(fields));
        }
    }

    /** The records before a summary, and that. */
    record Answer(int tag, Map<String, Object> metadata, List<List<Object>> rows) {
        Object code() {
            return metadata.getOrDefault("neo4j_code", metadata.get("code"));
        }

        Answer succeeded() {
            assertThat(tag).as("%s", metadata).isEqualTo(SUCCESS);
            return this;
        }
    }

    final int version;
    private final Socket socket = new Socket();
    private final DataInputStream in;

    RawBolt(int port, int... offers) throws IOException {
        socket.setReceiveBufferSize(16 << 10);
        socket.setSoTimeout((int) TestServer.PATIENCE.toMillis());
        socket.setTcpNoDelay(true);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        write(handshake(offers));
        version = in.readInt();
    }

    static byte[] handshake(int... offers) {
        ByteBuffer bytes = ByteBuffer.allocate(20).putInt(0x6060B017);
        Arrays.stream(offers).forEach(bytes::putInt);
        return bytes.array();
    }

    static RawBolt signedIn(int port) throws IOException {
        RawBolt client = new RawBolt(port, NEWEST);
        client.ask(HELLO, Map.of("user_agent", "test")).succeeded();
        client.ask(LOGON, Map.of("scheme", "none")).succeeded();
        return client;
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    void send(int tag, Object... fields) throws IOException {
        write(chunked(encode(Structure.of(tag, fields))));
    }

    Answer ask(int tag, Object... fields) throws IOException {
        send(tag, fields);
        return answer();
    }

    /** Runs a statement, and pulls all its rows. A failure is reset. */
    Answer run(String text, Map<String, ?> parameters, Map<String, ?> extra) throws IOException {
        send(RUN, text, parameters, extra);
        send(PULL, Map.of("n", -1));
        Answer first = answer();
        Answer second = answer();
        if (second.tag != SUCCESS) {
            ask(RESET).succeeded();
        }
        return first.tag == SUCCESS ? second : first;
    }

    Answer run(String text) throws IOException {
        return run(text, Map.of(), Map.of());
    }

    Object value(String text) throws IOException {
        return run(text).succeeded().rows.get(0).get(0);
    }

    @SuppressWarnings("unchecked")
    Answer answer() throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        while (true) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (int size = in.readUnsignedShort(); size > 0 || bytes.size() == 0; size = in.readUnsignedShort()) {
                bytes.write(in.readNBytes(size));
            }
            Structure message = (Structure) decode(ByteBuffer.wrap(bytes.toByteArray()));
            if (message.tag != RECORD) {
                return new Answer(
                        message.tag,
                        message.tag == IGNORED ? Map.of() : (Map<String, Object>) message.fields.get(0),
                        rows);
            }
            rows.add((List<Object>) message.fields.get(0));
        }
    }

    boolean isClosed() throws IOException {
        return in.read() < 0;
    }

    static byte[] chunked(byte[] message) {
        ByteBuffer out = ByteBuffer.allocate(message.length + 2 * (message.length / 1000) + 4);
        int at = 0;
        for (; at < message.length; at += 1000) {
            int size = Math.min(1000, message.length - at);
            out.putShort((short) size).put(message, at, size);
        }
        return Arrays.copyOf(out.array(), out.position() + 2);
    }

    static byte[] encode(Object value) {
        ByteBuf out = Unpooled.buffer();
        encode(value, out);
        return ByteBufUtil.getBytes(out);
    }

    private static void encode(Object value, ByteBuf out) {
        if (value == null || value instanceof Boolean) {
            out.writeByte(value == null ? 0xC0 : (Boolean) value ? 0xC3 : 0xC2);
        } else if (value instanceof Double real) {
            out.writeByte(0xC1).writeDouble(real);
        } else if (value instanceof Number whole) {
            out.writeByte(0xCB).writeLong(whole.longValue());
        } else if (value instanceof byte[] bytes) {
            out.writeByte(0xCE).writeInt(bytes.length).writeBytes(bytes);
        } else if (value instanceof String text) {
            out.writeByte(0xD2).writeInt(ByteBufUtil.utf8Bytes(text)).writeCharSequence(text, StandardCharsets.UTF_8);
        } else if (value instanceof List<?> list) {
            out.writeByte(0xD6).writeInt(list.size());
            list.forEach(member -> encode(member, out));
        } else if (value instanceof Map<?, ?> map) {
            out.writeByte(0xDA).writeInt(map.size());
            map.forEach((key, member) -> {
                encode(key, out);
                encode(member, out);
            });
        } else {
            Structure structure = (Structure) value;
            out.writeByte(0xB0 + structure.fields.size()).writeByte(structure.tag);
            structure.fields.forEach(field -> encode(field, out));
        }
    }

    private static Object decode(ByteBuffer in) {
        int marker = in.get() & 0xFF;
        return switch (marker) {
            case 0xC0 -> null;
            case 0xC1 -> in.getDouble();
            case 0xC2, 0xC3 -> marker == 0xC3;
            case 0xC8 -> (long) in.get();
            case 0xC9 -> (long) in.getShort();
            case 0xCA -> (long) in.getInt();
            case 0xCB -> in.getLong();
            default -> marker < 0x80 || marker >= 0xF0 ? (Object) (long) (byte) marker : sized(marker, in);
        };
    }

    private static Object sized(int marker, ByteBuffer in) {
        boolean tiny = marker < 0xC0;
        int size =
                tiny ? marker & 0xF : marker % 4 == 0 ? in.get() & 0xFF : marker % 4 == 1 ? in.getChar() : in.getInt();
        int kind = tiny ? marker & 0xF0 : marker & 0xFC;
        if (kind == 0xCC || kind == 0x80 || kind == 0xD0) {
            byte[] bytes = new byte[size];
            in.get(bytes);
            return kind == 0xCC ? bytes : new String(bytes, StandardCharsets.UTF_8);
        } else if (kind == 0xA0 || kind == 0xD8) {
            Map<Object, Object> map = new HashMap<>();
            IntStream.range(0, size).forEach(entry -> map.put(decode(in), decode(in)));
            return map;
        }
        int tag = kind == 0xB0 ? in.get() : 0;
        List<Object> members = Stream.generate(() -> decode(in)).limit(size).toList();
        return kind == 0xB0 ? new Structure(tag, members) : members;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
