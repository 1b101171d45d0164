package dev.catena.benchmarks;

import java.util.Map;
import java.util.Random;

/** The varying parameters of one read. Each workload uses those it needs. */
public record Question(int user, int other, int hub, int age, String userName, String otherName, String hubName) {
    public static Question random(Dataset data, Random random) {
        int user = random.nextInt(data.users - Dataset.HUBS);
        int other = (user + 1 + random.nextInt(data.users - Dataset.HUBS - 1)) % (data.users - Dataset.HUBS);
        return about(user, other, data.hub(random.nextInt(Dataset.HUBS)), random.nextInt(Dataset.AGES));
    }

    public Question withHub(int fixedHub) {
        return about(user, other, fixedHub, age);
    }

    public static Question about(int user, int other, int hub, int age) {
        return new Question(user, other, hub, age, Dataset.name(user), Dataset.name(other), Dataset.name(hub));
    }

    public Map<String, Object> parameters() {
        return Map.of("user", userName, "other", otherName, "hub", hubName, "age", age);
    }
}
