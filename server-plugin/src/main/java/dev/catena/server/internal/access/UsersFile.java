package dev.catena.server.internal.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The file of users: one {@code name:role:hash} a line. */
public final class UsersFile {

    public record Account(User user, PasswordHash password) {
        public Account {
            if (!user.getName().matches("[\\p{L}\\p{N}_.@-]+")) {
                throw new IllegalArgumentException("A user's name is made of letters, digits and _ . @ -");
            }
        }
    }

    private UsersFile() {}

    /** The accounts by name. */
    public static Map<String, Account> read(Path file) throws IOException {
        Map<String, Account> accounts = new LinkedHashMap<>();
        List<String> lines = Files.readAllLines(file);
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            try {
                Account account = parse(line);
                accounts.put(account.user().getName(), account);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(file + ", line " + (index + 1) + ": " + e.getMessage(), e);
            }
        }
        return accounts;
    }

    /** Replaces the file in one step, with one that only its owner can read. */
    public static void write(Path file, Iterable<Account> accounts) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Account account : accounts) {
            text.append(account.user().getName() + ":" + account.user().role() + ":" + account.password() + "\n");
        }
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".users", ".tmp");
        try {
            Files.writeString(draft, text);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static Account parse(String line) {
        String[] fields = line.split(":", -1);
        Role role = Arrays.stream(Role.values())
                .filter(each -> fields.length == 3 && each.toString().equals(fields[1]))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "expected name:role:hash, where the role is one of " + Arrays.toString(Role.values())));
        return new Account(new User(fields[0], role), PasswordHash.parse(fields[2]));
    }
}
