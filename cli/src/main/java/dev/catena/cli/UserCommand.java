package dev.catena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catena.cli.internal.terminal.CommandException;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Passwords;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.Role;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.access.UsersFile.Account;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Add, remove or list the users of a server. A running server sees the change at once.",
            "Adding a user again sets a new password and role. The password is typed, or read from "
                    + Passwords.VARIABLE + " or standard input."
        },
        footer = {
            "  catena user add ada --users users.txt",
            "  catena user add reports --read-only --users users.txt < password.txt",
            "  catena user remove ada --users users.txt"
        })
final class UserCommand implements Callable<Integer> {
    private enum Action {
        ADD,
        REMOVE,
        LIST
    }

    private final Streams streams;

    @Parameters(index = "0", paramLabel = "ACTION", description = "add, remove or list.")
    private Action action = Action.LIST;

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The user.")
    private @Nullable String name;

    @Option(names = "--users", required = true, paramLabel = "FILE", description = "The file of users.")
    private Path file = Path.of("");

    @Option(names = "--read-only", description = "The user may not write.")
    private boolean readOnly;

    @Option(names = "--admin", description = "The user may also create and drop graphs.")
    private boolean admin;

    UserCommand(Streams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
        try {
            Map<String, Account> accounts =
                    action == Action.ADD && !Files.exists(file) ? new LinkedHashMap<>() : UsersFile.read(file);
            if (action == Action.LIST) {
                for (Account account : accounts.values()) {
                    streams.print(
                            account.user().getName() + "\t" + account.user().role() + "\n");
                }
            } else {
                change(accounts);
                UsersFile.write(file, accounts.values());
            }
        } catch (IllegalArgumentException e) {
            throw new CommandException(Exit.USAGE, String.valueOf(e.getMessage()), e);
        }
        return 0;
    }

    private void change(Map<String, Account> accounts) throws IOException {
        if (name == null) {
            throw new CommandException(Exit.USAGE, "Name the user");
        } else if (admin && readOnly) {
            throw new CommandException(Exit.USAGE, "Give either --admin or --read-only");
        } else if (action == Action.ADD) {
            Role role = admin ? Role.ADMIN : readOnly ? Role.READ_ONLY : Role.READ_WRITE;
            accounts.put(name, new Account(new User(name, role), PasswordHash.of(password(), PasswordHash.ITERATIONS)));
        } else if (accounts.remove(name) == null) {
            throw new CommandException(Exit.USAGE, "There is no user " + name + " in " + file);
        }
    }

    private String password() throws IOException {
        String given = System.getenv(Passwords.VARIABLE);
        if (given != null) {
            return given;
        } else if (!streams.errIsTerminal() || System.console() == null) {
            return Objects.toString(new BufferedReader(new InputStreamReader(streams.in(), UTF_8)).readLine(), "");
        }
        String typed = Passwords.typed("New password", "No password was given");
        if (!typed.equals(Passwords.typed("Again", "No password was given"))) {
            throw new CommandException(Exit.USAGE, "The two passwords differ");
        }
        return typed;
    }
}
