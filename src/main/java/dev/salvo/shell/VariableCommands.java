package dev.salvo.shell;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.ShellWords;
import java.util.List;
import java.util.TreeMap;

/** The shell's {@code export} and {@code unset}. After a mistake in any word, they change nothing. */
final class VariableCommands {
    private final ShellSession session;

    VariableCommands(ShellSession session) {
        this.session = session;
    }

    int export(List<String> words) {
        Caller caller = session.caller();
        if (words.isEmpty()) {
            caller.print(listing(caller));
        }
        for (String word : words) {
            String[] parts = word.split("=", 2);
            String name = checkedName(parts[0]);
            if (parts.length == 2) {
                caller = caller.with(name, parts[1]);
            } else if (!caller.environment().containsKey(name)) {
                throw new UsageException("export has no value for " + name + ". Write `export " + name
                        + "=VALUE`, with no space around the =, and quote a value that has spaces.");
            }
        }
        session.moveTo(caller);
        return ExitStatus.SUCCESS;
    }

    int unset(List<String> words) {
        if (words.isEmpty()) {
            throw new UsageException("unset needs a variable's name, as in `unset DEBUG`.");
        }
        Caller caller = session.caller();
        for (String word : words) {
            caller = caller.without(checkedName(word));
        }
        session.moveTo(caller);
        return ExitStatus.SUCCESS;
    }

    private static String listing(Caller caller) {
        StringBuilder text = new StringBuilder();
        new TreeMap<>(caller.environment())
                .forEach((name, value) -> text.append(Bytes.printable("export " + name + "=" + ShellWords.quote(value)))
                        .append('\n'));
        return text.toString();
    }

    private static String checkedName(String name) {
        if (!name.matches("[A-Za-z_]\\w*")) {
            throw new UsageException(Excerpt.quoted(name)
                    + " cannot be a variable's name. Use letters, digits and _, and start with no digit.");
        }
        return name;
    }
}
