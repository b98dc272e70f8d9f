package dev.salvo.shell;

import dev.salvo.parameter.glob.Glob;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * What may complete a word.
 *
 * @param prefix the start of the word, such as {@code --halt=}, that comes before any choice or file name
 * @param choices in the order in which they are shown
 */
record Suggestions(String prefix, List<Choice> choices, Paths paths) {
    static final Suggestions NONE = new Suggestions("", List.of(), Paths.NONE);

    /** Which paths may complete the word. They are not among the choices, because bash and zsh list paths themselves. */
    enum Paths {
        NONE,
        FOLDERS,
        FILES
    }

    record Choice(String value, String note) {}

    Suggestions {
        choices = choices.stream().filter(choice -> isPlain(choice.value)).toList();
    }

    /** The choices, and the paths that complete {@code word}; a folder's ends in a slash. */
    List<Choice> withFilesListed(String word, Caller caller) {
        List<Choice> all = new ArrayList<>(choices);
        if (paths != Paths.NONE) {
            String pattern = Glob.literal(word.substring(prefix.length())) + "*";
            for (String name :
                    new Glob(pattern, Glob.Kind.ANY, false, false).matches(caller.directory(), warning -> {})) {
                boolean isFolder = Files.isDirectory(caller.file(name));
                if (isPlain(name) && (isFolder || paths == Paths.FILES)) {
                    all.add(new Choice(isFolder ? name + "/" : name, ""));
                }
            }
        }
        return all;
    }

    /** A name with control characters could send commands to the terminal, and one with raw bytes cannot be typed. */
    private static boolean isPlain(String name) {
        return Bytes.printable(name).equals(name);
    }
}
