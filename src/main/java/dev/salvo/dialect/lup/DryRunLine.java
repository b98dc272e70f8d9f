package dev.salvo.dialect.lup;

import dev.salvo.template.shell.ShellWords;
import java.util.List;

/** A command as {@code lup -t} prints it. */
final class DryRunLine {
    private static final String ESCAPED = "\\'\"`${[|&;<>()*?!";

    private DryRunLine() {}

    static String of(List<String> words) {
        StringBuilder line = new StringBuilder();
        for (String word : words) {
            if (!line.isEmpty()) {
                line.append(' ');
            }
            if (word.isEmpty() || word.indexOf(' ') >= 0 || word.indexOf('\t') >= 0 || word.indexOf('\n') >= 0) {
                line.append(ShellWords.quote(word));
                continue;
            }
            for (int i = 0; i < word.length(); i++) {
                char c = word.charAt(i);
                if (ESCAPED.indexOf(c) >= 0 || (c == '~' && i == 0)) {
                    line.append('\\');
                }
                line.append(c);
            }
        }
        return line.toString();
    }
}
