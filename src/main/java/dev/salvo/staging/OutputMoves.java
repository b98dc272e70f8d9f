package dev.salvo.staging;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import dev.salvo.system.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The renames that put one attempt's files in place. They are ordered so that, wherever a crash cuts them short, either
 * nothing has changed or a declared output is missing, and the task therefore runs again.
 */
final class OutputMoves {
    private record Move(Path from, Path to) {}

    private final List<Move> outputs = new ArrayList<>();
    private final List<Move> olderOutputs = new ArrayList<>();
    private final List<Move> sideFiles = new ArrayList<>();
    private final List<Path> sideFolders = new ArrayList<>();
    private final Deque<Move> toUndo = new ArrayDeque<>();

    /** @param aside the folder that takes an older output until the new one is in place */
    void addOutput(Path staged, Path target, Path aside) {
        outputs.add(new Move(staged, target));
        if (FileTrees.exists(target)) {
            olderOutputs.add(new Move(target, aside.resolve(target.getFileName())));
        }
    }

    /** Adds all but the outputs. A folder among these is merged into one that exists, as other tasks may share it. */
    void addSideFiles(Path hidden, Path destination) throws IOException {
        for (Path entry : FileTrees.entries(hidden)) {
            Move move = new Move(entry, destination.resolve(entry.getFileName()));
            checkSameKind(move);
            if (outputs.contains(move)) {
                continue;
            }
            if (FileTrees.isFolder(entry)) {
                sideFolders.add(move.to());
                addSideFiles(entry, move.to());
            } else {
                sideFiles.add(move);
            }
        }
    }

    /** A file in the place of a folder is more likely a wrong path than a wish to lose all that the folder holds. */
    private static void checkSameKind(Move move) throws IOException {
        boolean isFolder = FileTrees.isFolder(move.from());
        if (isFolder ? Files.isRegularFile(move.to()) : FileTrees.isFolder(move.to())) {
            throw new IOException(FileNames.lastSegment(move.to())
                    + (isFolder ? " is a file, and the task made a folder" : " is a folder, and the task made a file"));
        }
    }

    /** If this fails, the older outputs are put back. */
    void carryOut() throws IOException {
        // One rename replaces a file at a stroke. It cannot replace a folder, nor keep several files in step.
        boolean isOneRename = outputs.size() == 1
                && sideFiles.isEmpty()
                && sideFolders.isEmpty()
                && !FileTrees.isFolder(outputs.get(0).from());
        if (isOneRename) {
            rename(outputs, new ArrayDeque<>());
            return;
        }
        try {
            for (Move older : olderOutputs) {
                Files.createDirectories(requireNonNull(older.to().getParent()));
            }
            rename(olderOutputs, toUndo);
            for (Path folder : sideFolders) {
                FileTrees.makeFolders(folder);
            }
            rename(sideFiles, new ArrayDeque<>());
            rename(outputs, toUndo);
        } catch (IOException e) {
            for (Move move : toUndo) {
                Files.move(move.to(), move.from(), ATOMIC_MOVE);
            }
            throw e;
        }
    }

    private static void rename(List<Move> moves, Deque<Move> done) throws IOException {
        Set<Path> folders = new LinkedHashSet<>();
        for (Move move : moves) {
            Files.move(move.from(), move.to(), ATOMIC_MOVE);
            done.push(move);
            folders.add(requireNonNull(move.to().getParent()));
        }
        for (Path folder : folders) {
            FileTrees.syncNames(folder);
        }
    }
}
