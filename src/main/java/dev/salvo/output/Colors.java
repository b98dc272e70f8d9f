package dev.salvo.output;

import dev.salvo.plan.Presentation;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import java.util.Arrays;
import java.util.Optional;

/** ANSI colour, on the streams where it is wanted. */
final class Colors {
    private static final String[] TAG_COLORS = {"32", "33", "34", "35", "36", "92", "93", "94", "95", "96"};

    /** Dark enough for white text, out of the 256-colour palette. */
    private static final int[] BACKGROUNDS = {
        18, 22, 23, 24, 25, 28, 52, 53, 54, 55, 58, 60, 88, 89, 90, 94, 95, 124, 130
    };

    private final boolean[] enabled = new boolean[Console.STDERR + 1];

    Colors(Presentation.When when, Caller caller, Printer printer) {
        boolean unwanted = caller.variable("NO_COLOR").isPresent() || isDumbTerminal(caller);
        for (int stream = Console.STDOUT; stream <= Console.STDERR; stream++) {
            enabled[stream] = when == Presentation.When.ALWAYS
                    || (when == Presentation.When.AUTO && !unwanted && printer.isTerminal(stream));
        }
    }

    Colors(boolean isEnabled) {
        Arrays.fill(enabled, isEnabled);
    }

    static boolean isDumbTerminal(Caller caller) {
        return caller.variable("TERM").equals(Optional.of("dumb"));
    }

    /** Colours the text by its hash, so that a tag has the same colour in every run. */
    String forText(int stream, String text) {
        return paint(stream, TAG_COLORS[Math.floorMod(text.hashCode(), TAG_COLORS.length)], text);
    }

    /** White text, on a background that is chosen by the text's hash. */
    String onBackgroundForText(int stream, String text) {
        return paint(
                stream, "97;48;5;" + BACKGROUNDS[Math.floorMod(text.strip().hashCode(), BACKGROUNDS.length)], text);
    }

    String faint(int stream, String text) {
        return paint(stream, "2", text);
    }

    String red(String text) {
        return paint(Console.STDERR, "31", text);
    }

    String green(String text) {
        return paint(Console.STDERR, "32", text);
    }

    private String paint(int stream, String code, String text) {
        return enabled[stream] && !text.isEmpty() ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
    }
}
