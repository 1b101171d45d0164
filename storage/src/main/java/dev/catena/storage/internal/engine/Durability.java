package dev.catena.storage.internal.engine;

import dev.catena.storage.internal.commit.Checkpointer;
import dev.catena.storage.internal.io.Disk;
import dev.catena.storage.internal.io.WriteFuse;
import dev.catena.storage.internal.log.LogWriter;
import dev.catena.storage.internal.page.CheckpointFile;

/** The parts that a store on disk has and one in memory lacks. */
public record Durability(Disk disk, CheckpointFile file, LogWriter log, Checkpointer checkpointer, WriteFuse fuse) {}
