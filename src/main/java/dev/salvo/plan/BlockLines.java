package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.pipe.BlockFile;
import dev.salvo.parameter.pipe.BlockRow;
import dev.salvo.template.shell.ShellWords;

/** The lines of a dry run under {@code --pipe}, which show each task's block too. */
final class BlockLines {
    private BlockLines() {}

    /** For a file, a pipeline that does what the task would. For a stream, a line that only describes it. */
    static String withBlock(String line, Row row, Source source) {
        BlockRow block = BlockRow.of(row.texts());
        if (!(source instanceof Source.FileBlocks blocks)) {
            return block.bytes() + " bytes from offset " + block.offset() + " | " + line;
        }
        BlockFile file = blocks.file();
        String path = ShellWords.quote(file.path());
        String input = "tail -c +" + (block.offset() + 1) + " " + path + " | head -c " + block.bytes();
        if (file.headerBytes() > 0) {
            input = "{ head -c " + file.headerBytes() + " " + path + "; " + input + "; }";
        }
        String command = ShellWords.asOneCommand(line);
        // A pipe binds more tightly than && and ||, so without braces only the first command would get the block.
        boolean needsBraces = command.equals(line) && (line.contains("&&") || line.contains("||"));
        return input + " | " + (needsBraces ? "{ " + command + "; }" : command);
    }
}
