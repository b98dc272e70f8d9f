package dev.salvo.process.os;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Processes as the ps(1) of macOS shows them, for where there is no /proc. If ps fails, there are none. */
final class PsCommand {
    private static final Pattern ENTRY = Pattern.compile(" *(\\d+) +(\\S)\\S* +(\\d+) +(\\d+) +(-?\\d+) *");
    private static final Pattern COMMAND = Pattern.compile(" *(\\d+) (.*)", Pattern.DOTALL);

    private PsCommand() {}

    static List<ProcessEntry> all() {
        return entries("-A");
    }

    static Optional<ProcessEntry> of(long pid) {
        return entries("-p " + pid).stream().findFirst();
    }

    /** The command line of a process. ps does not quote, so it is cut at every space. */
    static List<String> words(long pid) {
        List<Matcher> lines = ps("-p " + pid + " -o pid= -o command=", COMMAND);
        return lines.isEmpty() ? List.of() : List.of(lines.get(0).group(2).split(" "));
    }

    private static List<ProcessEntry> entries(String selection) {
        List<ProcessEntry> entries = new ArrayList<>();
        for (Matcher line : ps(selection + " -o pid= -o state= -o ppid= -o pgid= -o tpgid=", ENTRY)) {
            long foregroundGroup = Long.parseLong(line.group(5));
            entries.add(new ProcessEntry(
                    Long.parseLong(line.group(1)),
                    line.group(2).charAt(0),
                    Long.parseLong(line.group(3)),
                    Long.parseLong(line.group(4)),
                    // Without a terminal, macOS shows 0.
                    foregroundGroup > 0 ? foregroundGroup : -1));
        }
        return entries;
    }

    /**
     * ps prints the environment straight after the arguments, so it is asked with and without, lest an argument pass for
     * a variable. It does not quote, so a value is cut at its first space.
     */
    static LongFunction<List<String>> environments() {
        Map<Long, String> plain = commands("");
        Map<Long, String> withEnvironment = commands(" -E");
        return pid -> {
            String arguments = plain.get(pid);
            String both = withEnvironment.getOrDefault(pid, "");
            return arguments != null && both.startsWith(arguments + " ")
                    ? List.of(both.substring(arguments.length() + 1).split(" "))
                    : List.of();
        };
    }

    private static Map<Long, String> commands(String options) {
        Map<Long, String> commands = new HashMap<>();
        for (Matcher line : ps("-A -ww" + options + " -o pid= -o command=", COMMAND)) {
            commands.put(Long.parseLong(line.group(1)), line.group(2).stripTrailing());
        }
        return commands;
    }

    private static List<Matcher> ps(String options, Pattern line) {
        return PortableSpawner.shell("exec ps " + options)
                .orElse("")
                .lines()
                .map(line::matcher)
                .filter(Matcher::matches)
                .toList();
    }
}
