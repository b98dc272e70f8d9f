package dev.salvo.parameter.block;

import dev.salvo.system.UsageException;
import java.io.IOException;

/** Chooses the rules that a {@link Cut} describes, and finds with them where the header and each block end. */
final class BlockFinder {
    private final InputWindow input;
    private final String name;
    private final int headerLines;
    private final BoundaryRule boundaries;
    private final SizeRule size;

    /** GNU parallel's sizings come with its other rules: any bytes are cut, and an incomplete header is a block. */
    private final boolean followsParallel;

    BlockFinder(InputWindow input, String name, Cut cut) {
        this.input = input;
        this.name = name;
        headerLines = cut.headerLines();
        followsParallel = cut.sizing() != Cut.Sizing.WITHIN_SIZE;
        boundaries = boundaryRule(input, name, cut.records(), followsParallel);
        size = cut.recordsPerBlock() > 0 ? new SizeRule.RecordCount(cut.recordsPerBlock()) : sizeRule(cut);
    }

    private static SizeRule sizeRule(Cut cut) {
        return switch (cut.sizing()) {
            case WITHIN_SIZE -> new SizeRule.WithinSize(cut.blockSize());
            case FULL_BUFFER -> new SizeRule.FullBuffer(cut.blockSize());
            case PAST_SIZE -> new SizeRule.PastSize(cut.blockSize());
        };
    }

    private static BoundaryRule boundaryRule(InputWindow input, String name, RecordKind kind, boolean followsParallel) {
        if (kind instanceof RecordKind.Lines lines) {
            return lines.count() == 1 && !followsParallel
                    ? new SeparatorBoundaries(input, BoundaryRule.NEWLINE)
                    : new LineCountBoundaries(input, lines.count(), followsParallel);
        } else if (kind instanceof RecordKind.Delimited delimited) {
            return new DelimiterBoundaries(input, delimited);
        } else if (kind instanceof RecordKind.Null) {
            return new SeparatorBoundaries(input, (byte) 0);
        } else if (kind instanceof RecordKind.Fasta) {
            return new FastaBoundaries(input);
        } else if (kind instanceof RecordKind.Fastq) {
            return new FastqBoundaries(input, name);
        } else if (kind instanceof RecordKind.Csv) {
            return new CsvBoundaries(input, name);
        }
        return new RegexBoundaries(input, name, ((RecordKind.Start) kind).regex());
    }

    /** Where the first block starts. Refuses compressed input, in which the bytes that end a record fall at random. */
    long headerEnd() throws IOException {
        if (!followsParallel && input.at(0) == 0x1F && input.at(1) == 0x8B && input.at(2) == 8) {
            throw new UsageException(name + " is compressed with gzip, so its records cannot be found."
                    + " Unpack it first, or pipe it in through gzip -dc.");
        }
        boundaries.checkStart();
        long end = 0;
        int line = 0;
        for (; line < headerLines && input.has(end); line++) {
            end = boundaries.headerLineEnd(end);
        }
        boolean isBlock =
                followsParallel && end > 0 && (line < headerLines || input.at(end - 1) != BoundaryRule.NEWLINE);
        return isBlock ? 0 : end;
    }

    /** The end of the block at {@code start}, or {@link InputWindow#NONE} if the input ends there. */
    long blockEnd(long start) throws IOException {
        return input.has(start) ? size.end(boundaries, start) : InputWindow.NONE;
    }
}
