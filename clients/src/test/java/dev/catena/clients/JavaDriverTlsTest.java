package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.exceptions.ServiceUnavailableException;

@Timeout(120)
class JavaDriverTlsTest {
    @Test
    void aServerWithAKeySpeaksOnlyTls(@TempDir Path folder) throws Exception {
        String keys = folder.resolve("server.p12").toString();
        File certificate = folder.resolve("server.pem").toFile();
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=localhost", "-ext", "SAN=dns:localhost");
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        Config trusting = Config.builder()
                .withEncryption()
                .withTrustStrategy(Config.TrustStrategy.trustCustomCertificateSignedBy(certificate))
                .build();

        try (Server server = new Server("--key-store", keys);
                Driver checking = server.driver("neo4j", Server.WRITER, trusting);
                Driver unchecking = server.driver("bolt+ssc", Server.READER);
                Driver plain = server.driver("bolt", Server.WRITER)) {
            checking.executableQuery("UNWIND range(1, 3000) AS n CREATE (:Number {n: n})")
                    .execute();

            assertThat(unchecking
                            .executableQuery("MATCH (x:Number) RETURN x")
                            .execute()
                            .records())
                    .hasSize(3000);
            assertThatThrownBy(plain::verifyConnectivity).isInstanceOf(ServiceUnavailableException.class);
        }
    }

    private static void keytool(String keys, String... arguments) throws IOException, InterruptedException {
        List<String> command = Child.tool("keytool", arguments);
        command.addAll(List.of("-alias", "server", "-keystore", keys, "-storepass", Server.PASSWORD));
        Child.start(command, Map.of()).finish();
    }
}
