package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Relays between members on loopback, so that a test can cut one off while it runs and its clients still reach it.
 * Each member has a hosts file in which the others' names lead to relays of its own.
 */
final class Network implements AutoCloseable {
    private static final int NOBODY = -1;

    private final List<Integer> ports;
    private final Set<AutoCloseable> open = ConcurrentHashMap.newKeySet();
    private int cutOff = NOBODY;

    Network(List<Integer> ports) {
        this.ports = ports;
    }

    static String hostOf(int member) {
        return "m" + member + ".test";
    }

    /** Starts a member's relays, and returns the JVM option that leads it to them. */
    String connect(int member, Path hostsFile) throws IOException {
        String relayAddress = "127.0.1." + (member + 1);
        StringBuilder hosts = new StringBuilder(
                "127.0.0.1 localhost " + InetAddress.getLocalHost().getHostName() + " " + hostOf(member) + "\n");
        for (int other = 0; other < ports.size(); other++) {
            if (other != member) {
                hosts.append(relayAddress).append(' ').append(hostOf(other)).append('\n');
                relay(new ServerSocket(ports.get(other), 50, InetAddress.getByName(relayAddress)), member, other);
            }
        }
        return "-Djdk.net.hosts.file=" + Files.writeString(hostsFile, hosts);
    }

    /** Members that go by names must use TLS. Makes a key for them all, and returns the settings that name it. */
    String secure(Path keyStore) throws IOException, InterruptedException {
        String names = IntStream.range(0, ports.size())
                .mapToObj(member -> "dns:" + hostOf(member))
                .collect(Collectors.joining(","));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                keyStore.toString()));
        command.addAll(
                List.of(("-genkeypair -keyalg EC -dname CN=test -storepass secret -ext san=" + names).split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        return "password: secret\nkeyStore: %1$s\ntrustStore: %1$s\n".formatted(keyStore.getFileName());
    }

    /** Bytes to and from the member are held back, and no connection is told. */
    synchronized void cutOff(int member) {
        cutOff = member;
    }

    synchronized void heal() {
        cutOff = NOBODY;
        notifyAll();
    }

    private synchronized void awaitLink(int from, int to) throws InterruptedException {
        while (cutOff == from || cutOff == to) {
            wait();
        }
    }

    private void relay(ServerSocket listener, int from, int to) {
        inBackground(listener, () -> {
            while (!listener.isClosed()) {
                Socket near = listener.accept();
                inBackground(near, () -> {
                    Socket far = new Socket(InetAddress.getLoopbackAddress(), ports.get(to));
                    inBackground(far, () -> copy(near, far, from, to));
                    copy(far, near, from, to);
                });
            }
        });
    }

    private void copy(Socket source, Socket target, int from, int to) throws IOException, InterruptedException {
        target.setTcpNoDelay(true);
        byte[] buffer = new byte[1 << 16];
        for (int count = source.getInputStream().read(buffer);
                count >= 0;
                count = source.getInputStream().read(buffer)) {
            awaitLink(from, to);
            target.getOutputStream().write(buffer, 0, count);
        }
    }

    private interface Work {
        void run() throws Exception;
    }

    private void inBackground(AutoCloseable socket, Work work) {
        open.add(socket);
        Thread thread = new Thread(() -> {
            try (socket) {
                work.run();
            } catch (Exception expected) {
                // A member was killed, or the test is over. Closing tells the other side.
            } finally {
                open.remove(socket);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws Exception {
        heal();
        for (AutoCloseable socket : open) {
            socket.close();
        }
    }
}
