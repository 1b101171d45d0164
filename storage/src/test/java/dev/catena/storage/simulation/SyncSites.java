package dev.catena.storage.simulation;

import java.util.List;

/** Names the place in the store's code from which a sync comes, so that a test can remove that one. */
public final class SyncSites {
    private SyncSites() {}

    public static boolean isSync(SimulatedDisk.Call call) {
        return call == SimulatedDisk.Call.SYNC || call == SimulatedDisk.Call.SYNC_DIRECTORY;
    }

    /** Call from a disk's listener. It gives, say, "LogWriter.sync in roll" or "Opener.recover in load (directory)". */
    public static String current(SimulatedDisk.Call call) {
        List<StackWalker.StackFrame> frames = StackWalker.getInstance()
                .walk(stack -> stack.dropWhile(frame -> !frame.getClassName().contains("SimulatedDisk"))
                        .dropWhile(frame -> frame.getClassName().contains("SimulatedDisk")
                                || frame.getClassName().endsWith("WriteFuse"))
                        .limit(2)
                        .toList());
        String owner = frames.get(0).getClassName();
        return owner.substring(owner.lastIndexOf('.') + 1) + "." + frames.get(0).getMethodName() + " in "
                + frames.get(1).getMethodName() + (call == SimulatedDisk.Call.SYNC ? "" : " (directory)");
    }
}
