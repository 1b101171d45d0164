package dev.catena.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;

/** A client that can do what no driver will: choose its Host, stop reading, send nonsense, or vanish. */
final class RawSocket implements AutoCloseable {
    static final int TEXT = 1;
    static final int BINARY = 2;
    static final int CLOSE = 8;

    record Frame(int opcode, byte[] payload) {}

    private final Socket socket = new Socket();
    private final DataInputStream in;

    RawSocket(int port) throws IOException {
        socket.setReceiveBufferSize(16 << 10);
        socket.setSoTimeout((int) TestServer.PATIENCE.toMillis());
        socket.setTcpNoDelay(true);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        in = new DataInputStream(socket.getInputStream());
    }

    static RawSocket websocket(int port) throws IOException {
        RawSocket raw = new RawSocket(port);
        String head = raw.upgrade("Host: localhost\r\n");
        if (!head.startsWith("HTTP/1.1 101")) {
            throw new IOException(head);
        }
        return raw;
    }

    String upgrade(String headers) throws IOException {
        return upgrade("/gremlin", headers);
    }

    String upgrade(String path, String headers) throws IOException {
        write("GET " + path + " HTTP/1.1\r\n" + headers + "Upgrade: websocket\r\nConnection: Upgrade\r\n"
                + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n");
        return readHead();
    }

    void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    void post(String path, String body) throws IOException {
        write("POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + body.length() + "\r\n\r\n" + body);
    }

    String readHead() throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) in.readUnsignedByte());
        }
        return head.toString();
    }

    String readToEnd() throws IOException {
        return new String(in.readAllBytes(), ISO_8859_1);
    }

    /** Sends a script, in a session unless that is null, and gives the request's id. */
    String submit(String script, String session) throws IOException {
        String id = UUID.randomUUID().toString();
        Map<String, Object> arguments =
                session == null ? Map.of("gremlin", script) : Map.of("gremlin", script, "session", session);
        Map<String, Object> request =
                Map.of("requestId", id, "op", "eval", "processor", session == null ? "" : "session", "args", arguments);
        send(TEXT, Http.JSON.writeValueAsBytes(request));
        return id;
    }

    /** The status of the answer, whose results are dropped. */
    JsonNode ask(String script, String session) throws IOException {
        submit(script, session);
        return finalStatus();
    }

    JsonNode finalStatus() throws IOException {
        JsonNode status;
        do {
            status = Http.JSON.readTree(receive().payload()).path("status");
        } while (status.path("code").asInt() == 206);
        return status;
    }

    void send(int opcode, byte[] payload) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(payload.length + 14).put((byte) (0x80 | opcode));
        if (payload.length < 126) {
            frame.put((byte) (0x80 | payload.length));
        } else if (payload.length < 1 << 16) {
            frame.put((byte) 0xFE).putShort((short) payload.length);
        } else {
            frame.put((byte) 0xFF).putLong(payload.length);
        }
        // A mask of zeros leaves the payload as it is.
        frame.putInt(0).put(payload);
        socket.getOutputStream().write(frame.array(), 0, frame.position());
    }

    /** Sends only the head of a long frame. */
    void announce(long length) throws IOException {
        socket.getOutputStream()
                .write(ByteBuffer.allocate(14)
                        .put((byte) (0x80 | BINARY))
                        .put((byte) 0xFF)
                        .putLong(length)
                        .array());
    }

    Frame receive() throws IOException {
        int opcode = in.readUnsignedByte() & 0xF;
        int length = in.readUnsignedByte();
        byte[] payload = new byte[length < 126 ? length : length == 126 ? in.readUnsignedShort() : (int) in.readLong()];
        in.readFully(payload);
        return opcode > CLOSE ? receive() : new Frame(opcode, payload);
    }

    /** Drops the connection with no goodbye. */
    @Override
    public void close() throws IOException {
        socket.close();
    }
}
