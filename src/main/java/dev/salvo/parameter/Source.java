package dev.salvo.parameter;

import dev.salvo.parameter.block.Cut;
import dev.salvo.parameter.glob.Glob;
import dev.salvo.parameter.pipe.BlockFile;
import dev.salvo.parameter.pipe.RoundRobin;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.parameter.text.WordFormat;
import dev.salvo.parameter.verbatim.VerbatimFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes where rows come from, without reading anything. Columns stand in the order of the leaves, left to right.
 *
 * <p>Sources are stored in run records: to rename a record or a component, keep its name with {@code StoredAs}.
 */
public sealed interface Source {
    /** The file name that means stdin. */
    String STDIN = TextFiles.STDIN;

    /** These values, as they are. */
    static Source of(Column column, List<String> values) {
        return new Listed(
                column, values.stream().<ListItem>map(ListItem.Text::new).toList());
    }

    /** Whether any part is read from a file, a glob or stdin, so that the description alone cannot make the rows. */
    default boolean readsInput() {
        return leaves().stream().anyMatch(leaf -> !(leaf instanceof Listed));
    }

    /** Whether the rows are the blocks of {@code --pipe}. */
    default boolean makesBlocks() {
        return this instanceof FileBlocks || this instanceof StreamBlocks;
    }

    /** The sources within this one that have no members, left to right. */
    default List<Source> leaves() {
        List<Source> members = this instanceof Cross cross
                ? cross.members()
                : this instanceof Zip zip ? zip.members() : this instanceof Linked linked ? linked.members() : null;
        return members == null
                ? List.of(this)
                : members.stream().flatMap(member -> member.leaves().stream()).toList();
    }

    record Listed(Column column, List<ListItem> items) implements Source {
        public Listed {
            items = List.copyOf(items);
        }
    }

    /** The lines of a file, or of {@link #STDIN} as they arrive. */
    record Lines(Column column, String file, LineFormat format) implements Source {}

    /** The quoted words of a file, or of {@link #STDIN} as they arrive. The rows before a fault in them count. */
    record QuotedWords(Column column, String file, WordFormat format) implements Source {}

    /**
     * The lines of a file, or of {@link #STDIN} as they arrive, byte for byte. Cells make several columns.
     *
     * @param file null if {@code words} are the lines
     * @param blankIfEmpty whether no lines count as one empty line, unless all such sources of the run have none
     */
    record Verbatim(@Nullable String file, List<String> words, VerbatimFormat format, boolean blankIfEmpty)
            implements Source {
        public Verbatim {
            words = List.copyOf(words);
        }

        public static Verbatim ofFile(String file, VerbatimFormat format) {
            return new Verbatim(file, List.of(), format, false);
        }
    }

    /** The paths that a glob matches, of which there must be at least one. */
    record Matches(Column column, Glob glob) implements Source {}

    /**
     * The records of a CSV, TSV, JSON or JSON Lines file. A setting that is null is detected from the file.
     *
     * @param part the part of the file that holds the rows, as {@code --part} names it
     */
    record Table(
            String file,
            boolean hasHeader,
            @Nullable String delimiter,
            @Nullable String encoding,
            @Nullable String part,
            boolean comments)
            implements Source {}

    /** Values that a front end read itself, and handed over in a recording. See {@code RecordedValues}. */
    record Recorded(Column column) implements Source {}

    /**
     * One column with the values of each part in turn. A part is {@link Listed} or {@link Recorded}, and its own column
     * is ignored, so the whole counts as one leaf.
     */
    record Concatenated(Column column, List<Source> parts) implements Source {
        public Concatenated {
            parts = List.copyOf(parts);
        }
    }

    /** Has stdin recorded for every task to read. It adds no column and counts as one row. See {@code SharedInput}. */
    record SharedStdin() implements Source {}

    /**
     * A row for each block of a file. Like {@link StreamBlocks}, it is never a member of another source.
     *
     * @param hasChecksums whether the rows identify their blocks' content, as a checkpoint needs
     */
    record FileBlocks(BlockFile file, Cut cut, boolean hasChecksums) implements Source {}

    /**
     * A row for each block of {@link #STDIN}, or of a file that can be read only once, as it arrives.
     *
     * @param roundRobin if not null, only the first blocks get rows, and their tasks read all the others too
     */
    record StreamBlocks(String file, Cut cut, RoundRobin.@Nullable Rules roundRobin) implements Source {}

    /** Every combination, the first member outermost. Without members it is one empty row. */
    record Cross(List<Source> members) implements Source {
        public Cross {
            members = List.copyOf(members);
        }
    }

    /** The members side by side; in {@link Mode#PADDED}, {@code fill} is the value of those that have ended. */
    record Zip(List<Source> members, Mode mode, String fill) implements Source {
        public enum Mode {
            /** Unequal lengths are an error. */
            EQUAL,
            /** Ends with the shortest member, with a warning if others are longer. */
            SHORTEST,
            /** Ends with the shortest member, without a warning. */
            TRUNCATED,
            /** Ends with the longest member. */
            PADDED,
            /** Ends with the longest member, and repeats the others from their start. */
            WRAPPED
        }

        public Zip {
            members = List.copyOf(members);
            if (members.isEmpty()) {
                throw new IllegalArgumentException("a zip needs a member");
            }
        }

        public static Zip of(List<Source> members) {
            return new Zip(members, Mode.EQUAL, "");
        }
    }

    /**
     * A {@link Cross} in which linked members are zipped into one loop, at the position of the first of them. The
     * columns keep their order. Links use names because a table's columns are unknown until it is read.
     */
    record Linked(List<Source> members, List<Link> links) implements Source {
        public Linked {
            members = List.copyOf(members);
            links = List.copyOf(links);
        }
    }

    /** Parameters that advance together, each by its name or its position from 1. */
    record Link(List<String> parameters) {
        public Link {
            parameters = List.copyOf(parameters);
        }
    }
}
