package dev.catena.isolation;

import dev.catena.isolation.Attempt.Read;
import dev.catena.isolation.Attempt.Write;
import dev.catena.isolation.DependencyGraph.Dependency;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds Adya's anomalies in what clients recorded. Each write names the version that it replaced, which orders an item's
 * versions. A read seldom names all that it saw: it misses some items, or only counts them. So the checker finds every
 * choice of versions, among those current at some time in the transaction's life, that gives the answer, and draws only
 * the dependencies that all those choices share. A cycle is therefore a proof.
 */
final class HistoryChecker {
    /** A summary that more choices than this could explain draws no dependency. */
    private static final int MAX_CHOICES = 1 << 12;

    /** @param row null before the item's creation and after its removal */
    private record Version(Attempt writer, Row row) {}

    /** What a read may have seen of an item, and the first and last of its versions that look like that. */
    private record Sight(Row row, int first, int last) {}

    private final Map<Long, List<Version>> versions = new LinkedHashMap<>();
    private final Map<Long, Attempt> writers = new HashMap<>();
    private final Set<Long> intermediate = new HashSet<>();
    private final DependencyGraph graph = new DependencyGraph();
    private final List<Anomaly> anomalies = new ArrayList<>();

    private HistoryChecker() {}

    static List<Anomaly> check(List<Attempt> history) {
        HistoryChecker checker = new HistoryChecker();
        history.forEach(checker::noteWriter);
        checker.orderVersions(history);
        // Without an order of versions there is nothing to hold reads against.
        if (checker.anomalies.isEmpty()) {
            history.forEach(attempt -> attempt.reads.forEach(read -> checker.explain(attempt, read)));
        }
        checker.anomalies.addAll(checker.graph.cycles());
        return checker.anomalies;
    }

    private void noteWriter(Attempt attempt) {
        for (Write write : attempt.writes) {
            versions.computeIfAbsent(write.item(), item -> new ArrayList<>(List.of(new Version(null, null))));
            if (write.row() != null) {
                writers.put(write.row().version(), attempt);
                if (attempt.latest.get(write.item()) != write) {
                    intermediate.add(write.row().version());
                }
            }
        }
    }

    private void orderVersions(List<Attempt> history) {
        Map<List<Long>, Attempt> replacers = new HashMap<>();
        for (Attempt attempt : history) {
            Set<Long> items = new HashSet<>();
            for (Write write : attempt.writes) {
                if (items.add(write.item()) && isInstalled(attempt, write.replaced()) && attempt.committed) {
                    Attempt rival = replacers.put(List.of(write.item(), write.replaced()), attempt);
                    graph.add(writers.get(write.replaced()), Dependency.WW, attempt);
                    if (rival != null) {
                        report(Anomaly.Kind.G_SINGLE, "both replaced version " + write.replaced(), rival, attempt);
                    }
                }
            }
        }
        versions.forEach((item, order) -> {
            for (Attempt next = replacers.get(List.of(item, Attempt.UNBORN)); next != null; ) {
                Row row = next.latest.get(item).row();
                order.add(new Version(next, row));
                next = row == null ? null : replacers.get(List.of(item, row.version()));
            }
        });
    }

    /** Reports a version that no other transaction should have met. */
    private boolean isInstalled(Attempt reader, long version) {
        Attempt writer = writers.get(version);
        if (version == Attempt.UNBORN || writer == reader) {
            return true;
        } else if (writer == null) {
            report(Anomaly.Kind.IMPOSSIBLE_READ, "nobody wrote version " + version, reader);
        } else if (!writer.committed) {
            report(Anomaly.Kind.G1A, "version " + version + " was rolled back", writer, reader);
        } else if (intermediate.contains(version)) {
            report(Anomaly.Kind.G1B, "version " + version + " was not its writer's last", writer, reader);
        } else {
            return true;
        }
        return false;
    }

    private void explain(Attempt reader, Read read) {
        if (read.summary() != null) {
            explainSummary(reader, read);
            return;
        }
        Set<?> seen = (Set<?>) read.answer();
        if (!seen.stream().allMatch(version -> isInstalled(reader, (Long) version))) {
            return;
        }
        Set<Object> unexplained = new HashSet<>(seen);
        for (long item : versions.keySet()) {
            List<Sight> sights = sights(reader, read, item);
            Sight sight = sights.stream()
                    .filter(each ->
                            each.row() != null && unexplained.remove(each.row().version()))
                    .findFirst()
                    .or(() -> sights.stream().filter(each -> each.row() == null).findFirst())
                    .orElse(null);
            if (sight == null) {
                report(Anomaly.Kind.IMPOSSIBLE_READ, seen + " lacks a current version of item " + item, reader);
                return;
            }
            depend(reader, read, item, sight.first(), sight.last());
        }
        if (!unexplained.isEmpty()) {
            report(Anomaly.Kind.IMPOSSIBLE_READ, unexplained + " should not be in " + seen, reader);
        }
    }

    private void explainSummary(Attempt reader, Read read) {
        List<Row> certain = new ArrayList<>();
        Map<Long, List<Sight>> open = new LinkedHashMap<>();
        long choices = 1;
        for (long item : versions.keySet()) {
            List<Sight> sights = sights(reader, read, item);
            if (sights.size() > 1) {
                open.put(item, sights);
                choices = Math.min(MAX_CHOICES + 1, choices * sights.size());
            } else {
                sights.stream().map(Sight::row).filter(Objects::nonNull).forEach(certain::add);
            }
        }
        if (choices <= MAX_CHOICES) {
            tryChoices(reader, read, certain, open, (int) choices);
        }
    }

    private void tryChoices(Attempt reader, Read read, List<Row> certain, Map<Long, List<Sight>> open, int choices) {
        Map<Long, Sight> bounds = new LinkedHashMap<>();
        boolean explained = false;
        for (int choice = 0; choice < choices; choice++) {
            Map<Long, Sight> chosen = new LinkedHashMap<>();
            int digits = choice;
            for (Map.Entry<Long, List<Sight>> item : open.entrySet()) {
                chosen.put(
                        item.getKey(),
                        item.getValue().get(digits % item.getValue().size()));
                digits /= item.getValue().size();
            }
            List<Row> rows = new ArrayList<>(certain);
            chosen.values().stream().map(Sight::row).filter(Objects::nonNull).forEach(rows::add);
            if (read.summary().apply(rows).equals(read.answer())) {
                explained = true;
                chosen.forEach((item, sight) -> bounds.merge(item, sight, HistoryChecker::span));
            }
        }
        if (!explained) {
            report(Anomaly.Kind.IMPOSSIBLE_READ, "no versions give " + read.answer(), reader);
        }
        bounds.forEach((item, sight) -> depend(reader, read, item, sight.first(), sight.last()));
    }

    private static Sight span(Sight one, Sight other) {
        return new Sight(one.row(), Math.min(one.first(), other.first()), Math.max(one.last(), other.last()));
    }

    private List<Sight> sights(Attempt reader, Read read, long item) {
        Write own = read.own().get(item);
        if (own != null) {
            return List.of(new Sight(ifMatching(read, own.row()), 0, 0));
        }
        List<Version> order = versions.get(item);
        Map<Row, Sight> sights = new LinkedHashMap<>();
        for (int at = 0; at < order.size(); at++) {
            Attempt writer = order.get(at).writer();
            if (writer == reader || (writer != null && writer.commitSent > reader.ended)) {
                break;
            } else if (at + 1 == order.size() || order.get(at + 1).writer().ended > reader.began) {
                Row row = ifMatching(read, order.get(at).row());
                sights.merge(row, new Sight(row, at, at), HistoryChecker::span);
            }
        }
        return List.copyOf(sights.values());
    }

    private static Row ifMatching(Read read, Row row) {
        return row != null && read.matches().test(row) ? row : null;
    }

    /** The reader follows the write that made the item look as it did, and precedes the one that changed that. */
    private void depend(Attempt reader, Read read, long item, int first, int last) {
        if (!reader.committed || read.own().containsKey(item)) {
            return;
        }
        List<Version> order = versions.get(item);
        int made = first;
        while (made > 0 && looksTheSame(read, order.get(made - 1), order.get(first))) {
            made--;
        }
        graph.add(order.get(made).writer(), Dependency.WR, reader);
        order.stream()
                .skip(last + 1L)
                .filter(later -> !looksTheSame(read, later, order.get(last)))
                .findFirst()
                .ifPresent(later -> graph.add(
                        reader, read.byPredicate() ? Dependency.PREDICATE_RW : Dependency.RW, later.writer()));
    }

    private static boolean looksTheSame(Read read, Version one, Version other) {
        return Objects.equals(ifMatching(read, one.row()), ifMatching(read, other.row()));
    }

    private void report(Anomaly.Kind kind, String proof, Attempt... attempts) {
        anomalies.add(new Anomaly(kind, proof, Arrays.asList(attempts)));
    }
}
