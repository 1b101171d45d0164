package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;
import static dev.catena.cypher.plugin.Mode.READ;

import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code apoc.util}. */
final class UtilFamily {
    private UtilFamily() {}

    static void addTo(Registry registry) {
        String check = "(predicate :: BOOLEAN?, message :: STRING, params :: LIST<ANY>?)";
        registry.procedure("apoc.util.validate" + check, READ, call -> {
            validate(call);
            return Stream.empty();
        });
        registry.function("apoc.util.validatePredicate" + check + " :: BOOLEAN", READ, call -> {
            validate(call);
            return true;
        });
        Map.of("md5", "MD5", "sha1", "SHA-1", "sha256", "SHA-256", "sha384", "SHA-384", "sha512", "SHA-512")
                .forEach((name, algorithm) -> registry.function(
                        "apoc.util." + name + "(values :: LIST<ANY>) :: STRING",
                        PURE,
                        call -> digest(algorithm, call)));
    }

    private static void validate(Call call) {
        if (call.orNull(0) != null && call.bool(0)) {
            boolean plain = call.orNull(2) == null || call.list(2).isEmpty();
            // Clients look for the name of this very class before their message.
            throw new RuntimeException(
                    plain ? call.string(1) : TextFamily.format(Locale.ROOT, call.string(1), call.list(2)));
        }
    }

    private static String digest(String algorithm, Call call) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            for (Object value : call.list(0)) {
                call.checkCancelled();
                digest.update(Objects.toString(value, "").getBytes(StandardCharsets.UTF_8));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("This Java has no " + algorithm, missing);
        }
    }
}
