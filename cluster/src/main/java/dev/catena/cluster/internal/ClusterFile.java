package dev.catena.cluster.internal;

import dev.catena.internal.settings.Spelling;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * One member's cluster file, checked.
 *
 * @param members each member's address, by name
 * @param seed the member whose existing store the cluster starts from
 * @param keyStore with {@code trustStore}, PKCS12 files for TLS between members
 */
record ClusterFile(
        String name,
        String member,
        Map<String, String> members,
        boolean linearizable,
        @Nullable String seed,
        Duration writeTimeout,
        long retainedEntries,
        @Nullable Path keyStore,
        @Nullable Path trustStore,
        String password) {

    private static final List<String> KEYS = List.of(
            "name",
            "member",
            "members",
            "reads",
            "seed",
            "writeTimeoutMillis",
            "retainedEntries",
            "keyStore",
            "trustStore",
            "password");

    static ClusterFile read(Path file) {
        try (Reader text = Files.newBufferedReader(file)) {
            LoaderOptions strict = new LoaderOptions();
            strict.setAllowDuplicateKeys(false);
            if (!(new Yaml(new SafeConstructor(strict)).load(text) instanceof Map<?, ?> entries)) {
                throw new IllegalArgumentException("it must hold keys and values, as conf/cluster-1.yaml does");
            }
            return of(entries, file.toAbsolutePath());
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException("There is no cluster file " + file, e);
        } catch (IOException | YAMLException | IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    private static ClusterFile of(Map<?, ?> entries, Path file) {
        for (Object key : entries.keySet()) {
            require(
                    KEYS.contains(String.valueOf(key)),
                    "there is no key '" + key + "'. Did you mean " + Spelling.nearest(String.valueOf(key), KEYS) + "?");
        }
        Map<String, String> members = new LinkedHashMap<>();
        if (entries.get("members") instanceof Map<?, ?> listed) {
            listed.forEach((name, address) -> members.put(String.valueOf(name), String.valueOf(address)));
        }
        String name = text(entries, "name", "");
        String member = text(entries, "member", "");
        String seed = text(entries, "seed", "");
        String reads = text(entries, "reads", "linearizable");
        String keyStore = text(entries, "keyStore", "");
        String trustStore = text(entries, "trustStore", "");
        require(!name.isEmpty(), "it needs the cluster's 'name'");
        require(members.containsKey(member), "'member' must be one of the 'members', " + members.keySet());
        require(
                seed.isEmpty() || members.containsKey(seed),
                "'seed' must be one of the 'members', " + members.keySet());
        require(Set.of("local", "linearizable").contains(reads), "'reads' must be local or linearizable, not " + reads);
        require(keyStore.isEmpty() == trustStore.isEmpty(), "TLS needs both 'keyStore' and 'trustStore'");
        require(Set.copyOf(members.values()).size() == members.size(), "two members have the same address");
        members.forEach((other, address) -> {
            require(
                    address.matches(".+:\\d{1,5}") && portOf(address) > 0 && portOf(address) <= 65_535,
                    "the address of " + other + " must be HOST:PORT, not " + address);
            require(
                    !keyStore.isEmpty() || isLoopback(hostOf(address)),
                    address
                            + " is not on loopback, so members must know each other by TLS: give 'keyStore' and 'trustStore'");
        });
        return new ClusterFile(
                name,
                member,
                members,
                reads.equals("linearizable"),
                seed.isEmpty() ? null : seed,
                Duration.ofMillis(number(entries, "writeTimeoutMillis", 15_000)),
                number(entries, "retainedEntries", 200_000),
                keyStore.isEmpty() ? null : file.resolveSibling(keyStore),
                trustStore.isEmpty() ? null : file.resolveSibling(trustStore),
                text(entries, "password", Objects.toString(System.getenv("CATENA_CLUSTER_PASSWORD"), "")));
    }

    private static String text(Map<?, ?> entries, String key, String otherwise) {
        return Objects.toString(entries.get(key), otherwise);
    }

    private static long number(Map<?, ?> entries, String key, long otherwise) {
        String text = text(entries, key, Long.toString(otherwise));
        require(text.matches("[1-9]\\d{0,11}"), "'" + key + "' must be a positive whole number, not " + text);
        return Long.parseLong(text);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** By its spelling alone: a name could resolve differently later. */
    private static boolean isLoopback(String host) {
        return host.equals("localhost") || host.equals("[::1]") || host.matches("127(\\.\\d{1,3}){3}");
    }

    static String hostOf(String address) {
        return address.substring(0, address.lastIndexOf(':'));
    }

    static int portOf(String address) {
        return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
    }

    String address() {
        return Objects.requireNonNull(members.get(member));
    }

    RaftPeer self() {
        return RaftPeer.newBuilder().setId(member).setAddress(address()).build();
    }

    RaftGroup group() {
        return RaftGroup.valueOf(
                RaftGroupId.valueOf(UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8))),
                members.entrySet().stream()
                        .map(peer -> RaftPeer.newBuilder()
                                .setId(peer.getKey())
                                .setAddress(peer.getValue())
                                .build())
                        .toList());
    }
}
