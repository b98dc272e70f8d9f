package dev.salvo.parameter.block;

/** What a record is. It is stored. The end of the input ends the last record of every kind. */
public sealed interface RecordKind {
    /** The number of header lines when the user gives none. */
    default int defaultHeaderLines() {
        return this instanceof Csv ? 1 : 0;
    }

    /** A record is {@code count} lines. */
    record Lines(int count) implements RecordKind {
        public Lines {
            if (count < 1) {
                throw new IllegalArgumentException("a record needs at least one line");
            }
        }
    }

    /** A boundary lies wherever {@code end} is followed at once by {@code start}. If both are empty, a record is a byte. */
    record Delimited(String end, String start) implements RecordKind {}

    /** A record ends with a NUL byte. */
    record Null() implements RecordKind {}

    /** A line that starts with {@code >} starts a record. Text before the first such line is a record too. */
    record Fasta() implements RecordKind {}

    /** A record is four lines, whose form is checked. */
    record Fastq() implements RecordKind {}

    /** A record ends at a line break outside quotes. */
    record Csv() implements RecordKind {}

    /**
     * A line starts a record if the regular expression matches at its start. Text before the first such line is a record
     * too. An invalid expression is a {@code UsageException}.
     */
    record Start(String regex) implements RecordKind {
        public Start {
            RegexBoundaries.compile(regex);
        }
    }
}
