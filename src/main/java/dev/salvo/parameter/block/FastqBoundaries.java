package dev.salvo.parameter.block;

import static dev.salvo.parameter.block.InputWindow.END;
import static dev.salvo.parameter.block.InputWindow.NONE;

import dev.salvo.system.UsageException;
import java.io.IOException;

/**
 * A record is four lines: {@code @name}, a sequence, {@code +}, and qualities as long as the sequence. Blank lines at the
 * end of the input belong to the last record.
 *
 * <p>Every record is read and checked, in a file too. Qualities may start with {@code @}, so a search near the cut could
 * only guess at a boundary, and it would let a malformed record between two cuts pass.
 */
final class FastqBoundaries extends BoundaryRule {
    private final String name;

    FastqBoundaries(InputWindow input, String name) {
        super(input);
        this.name = name;
    }

    @Override
    long next(long start, long limit) throws IOException {
        if (input.at(start) != '@') {
            throw malformed(start, "does not start with @");
        }
        long sequence = input.after(NEWLINE, start, limit);
        long plus = sequence == NONE ? NONE : input.after(NEWLINE, sequence, limit);
        if (plus == NONE) {
            return NONE;
        }
        long bases = lengthWithoutBreak(sequence, plus);
        if (input.at(plus) != '+') {
            throw malformed(start, input.has(plus) ? "has no + at the start of its third line" : "is cut short");
        }
        long qualities = input.after(NEWLINE, plus, limit);
        long end = qualities == NONE ? NONE : input.after(NEWLINE, qualities, limit);
        if (end == NONE) {
            return NONE;
        }
        long scores = lengthWithoutBreak(qualities, end);
        if (scores != bases) {
            throw malformed(start, "has a sequence of length " + bases + " but qualities of length " + scores);
        }
        return withFinalBlankLines(end, limit);
    }

    private long lengthWithoutBreak(long start, long end) throws IOException {
        long last = end > start && input.at(end - 1) == '\n' ? end - 1 : end;
        return (last > start && input.at(last - 1) == '\r' ? last - 1 : last) - start;
    }

    private long withFinalBlankLines(long recordEnd, long limit) throws IOException {
        long end = recordEnd;
        int next = input.at(end);
        while (next == '\n' || next == '\r') {
            next = input.at(++end);
        }
        if (next != END) {
            return recordEnd;
        }
        return end > limit ? NONE : end;
    }

    private UsageException malformed(long start, String fault) {
        return new UsageException(name + ": the FASTQ record at byte offset " + start + " " + fault
                + ". A record is four lines: @name, the sequence, +, and one quality for each base.");
    }
}
