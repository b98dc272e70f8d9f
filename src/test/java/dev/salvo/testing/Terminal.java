package dev.salvo.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A process on a pseudo-terminal, and what a person would see there. */
public final class Terminal {
    public static final String CTRL_C = "\u0003";
    public static final String CTRL_D = "\u0004";
    public static final String CTRL_Z = "\u001a";

    private static final Pattern TOKEN =
            Pattern.compile("\u001b\\[([?>]?)([\\d;]*)[ $]?([A-Za-z@])|\u001b[=>78]|\u001b\\(B|.", Pattern.DOTALL);

    private final Running running;
    private final int columns;

    Terminal(Running running, int columns) {
        this.running = running;
        this.columns = columns;
    }

    public Terminal type(String keys) {
        running.type(keys);
        return this;
    }

    /** Everything that was sent to the terminal, control sequences included. */
    public String raw() {
        return running.stdout();
    }

    public Terminal await(String text) {
        Wait.until(() -> "'" + text + "' on:\n" + screen(), () -> screen().contains(text));
        return this;
    }

    /** The result's stdout is the final {@link #screen}. */
    public Result finish() {
        Result result = running.finish();
        return new Result(result.exit(), screen(), result.stderr());
    }

    /** The lines on the screen and in its scrollback, after wrapping, cursor movement and erasing; or those of the alternate screen, while that is in use. */
    public String screen() {
        List<StringBuilder> lines = new ArrayList<>(List.of(new StringBuilder()));
        List<StringBuilder> mainScreen = lines;
        boolean isAlternate = false;
        int mainRow = 0;
        int row = 0;
        int column = 0;
        for (Matcher token = TOKEN.matcher(raw()); token.find(); ) {
            String text = token.group();
            if (text.equals("\u001b[?1049h")) {
                isAlternate = true;
                mainRow = row;
                lines = new ArrayList<>(List.of(new StringBuilder()));
                row = 0;
            } else if (text.equals("\u001b[?1049l")) {
                isAlternate = false;
                lines = mainScreen;
                row = mainRow;
                column = 0;
            } else if (text.equals("\u001b[H") && isAlternate) {
                row = 0;
                column = 0;
            } else if (token.group(3) != null && token.group(1).isEmpty()) {
                int count = token.group(2).matches("\\d+") ? Integer.parseInt(token.group(2)) : 1;
                switch (token.group(3)) {
                    case "A" -> row = Math.max(0, row - count);
                    case "C" -> column += count;
                    case "D" -> column = Math.max(0, column - count);
                    case "J", "K" -> {
                        lines.get(row).setLength(Math.min(column, lines.get(row).length()));
                        if (token.group(3).equals("J")) {
                            lines.subList(row + 1, lines.size()).clear();
                        }
                    }
                    default -> {}
                }
            } else if (text.equals("\r") || text.equals("\b")) {
                column = text.equals("\r") ? 0 : Math.max(0, column - 1);
            } else if (text.equals("\n") || text.equals("\t") || text.charAt(0) >= ' ') {
                if (text.equals("\n") || column >= columns) {
                    column = text.equals("\n") ? column : 0;
                    if (++row == lines.size()) {
                        lines.add(new StringBuilder());
                    }
                }
                if (!text.equals("\n")) {
                    StringBuilder line = lines.get(row);
                    line.append(" ".repeat(Math.max(0, column + 1 - line.length())));
                    line.setCharAt(column++, text.charAt(0));
                }
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).collect(Collectors.joining("\n"));
    }
}
