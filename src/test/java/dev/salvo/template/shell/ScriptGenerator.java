package dev.salvo.template.shell;

import dev.salvo.system.Bytes;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;

/** Makes a random script of nested shell constructs, together with what it must print for two random values. */
public final class ScriptGenerator {
    /** Shell text, and the text that it stands for or prints. */
    record Sample(String text, String meaning) {
        Sample then(Sample next) {
            return new Sample(text + next.text, meaning + next.meaning);
        }

        Sample between(String before, String after) {
            return new Sample(before + text + after, meaning);
        }

        Sample meaning(String other) {
            return new Sample(text, other);
        }
    }

    private static final List<String> FRAGMENTS = List.of(
            "'",
            "\"",
            "\\",
            "\\\\",
            "\n",
            "\\\n",
            "\t",
            " ",
            "$",
            "$e",
            "${e}",
            "$(echo ran)",
            "`echo ran`",
            "`",
            "(",
            ")",
            "{",
            "}",
            "{}",
            "{1}",
            "*",
            "?",
            "[a-z]",
            "~",
            "#",
            ";",
            "&",
            "|",
            "<",
            ">",
            "!",
            "=",
            "a=b",
            "-",
            "%",
            "/",
            ",",
            "..",
            ":",
            "if",
            "esac",
            "2",
            "08",
            "a",
            "E",
            "E1",
            "\nE1\n",
            "\nE2\n",
            "SALVO_END",
            "\1",
            "\177",
            "\r",
            "é",
            "中",
            "😀",
            "\udc81",
            "\udc83",
            "\udc88",
            "\udca4",
            "\udcff");

    private static final List<String> PAIRS = List.of(
            "'…'",
            "\"…\"",
            "$(…)",
            "`…`",
            "\\`…\\`",
            "\\\"…\\\"",
            "${u:-…}",
            "${x#…}",
            "${x/…}",
            "${x:…}",
            "$((…))",
            "((…))",
            "(…)",
            "$[…]",
            "$'…'",
            "$\"…\"",
            "[[ … ]]",
            "a[…]=",
            "a=(…)",
            "${a[…]}",
            "<(…)",
            "{ …; }",
            "@(…)",
            "case a in a) …;; esac",
            "case … in *) ;; esac",
            ": <<E\n…\nE\n",
            ": <<-'E'\n…\nE\n",
            "#…\n");

    private static final List<String> TOKENS = List.of(
            " ",
            " ",
            ": ",
            "; : ",
            "\n",
            "\\",
            "\\\n",
            "'",
            "\"",
            "`",
            "$",
            "(",
            ")",
            "{",
            "}",
            "]",
            "#",
            "E",
            "x",
            "$x",
            "=",
            "|",
            "&&",
            "<",
            ">&",
            "<<E",
            "<<<",
            " -eq ",
            " =~ ",
            "case ",
            " in ",
            " esac",
            ";;",
            "; let ",
            "; declare ",
            "; eval : ");

    private final Random random;
    private final boolean bash;
    private final boolean patterns;
    private final List<String> values;
    private int documents;

    /** @param patterns whether to match values against each other, which needs them to be text in the locale */
    ScriptGenerator(Random random, boolean bash, boolean patterns) {
        this.patterns = patterns;
        this.random = random;
        this.bash = bash;
        this.values = List.of(value(random), value(random));
    }

    public static String value(Random random) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int left = random.nextInt(3) == 0 ? 1 : random.nextInt(7); left > 0; left--) {
            if (random.nextInt(5) == 0) {
                bytes.write(1 + random.nextInt(255));
            } else {
                bytes.writeBytes(Bytes.encode(FRAGMENTS.get(random.nextInt(FRAGMENTS.size()))));
            }
        }
        return Bytes.decode(bytes.toByteArray());
    }

    /** Shell syntax with no regard for grammar, around at least one placeholder. */
    public static String jumble(Random random) {
        return "x=1; : " + jumble(random, 3) + (random.nextBoolean() ? " {1}" : "");
    }

    private static String jumble(Random random, int depth) {
        StringBuilder text = new StringBuilder();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int kind = random.nextInt(depth > 0 ? 6 : 3);
            if (kind == 0) {
                text.append("{1}");
            } else if (kind < 3) {
                text.append(TOKENS.get(random.nextInt(TOKENS.size())));
            } else {
                text.append(PAIRS.get(random.nextInt(PAIRS.size())).replace("…", jumble(random, depth - 1)));
            }
        }
        return text.toString();
    }

    List<String> values() {
        return values;
    }

    /** Commands whose output ends in a dot or a newline. {@code $e} and {@code $u} are unset. */
    Sample commands(int depth) {
        int kind = random.nextInt(bash ? 17 : 12);
        return switch (!patterns && (kind == 7 || kind == 8 || kind == 15) ? 0 : kind) {
            case 0 -> print(word(depth).between("x=", "; "), "\"$x\"");
            case 1 -> commands(depth - 1).between("case a in b|esac) ;; " + either("a", "(a") + ") ", "\n;; esac");
            case 2 -> commands(depth - 1).between(either("( ", "(\n"), "\n)");
            case 3 -> commands(depth - 1).between(": # it's {1} ) \"\n", "");
            case 4 -> document(body(depth), "");
            case 5 -> document(literalBody(), either("'", "\""));
            case 6 -> print(word(depth).between("for x in ", "; do "), "\"$x\"; done");
            case 7 ->
                new Sample(
                        "case {1} in {1}?*) ;; {2}) printf 2.;; {1}) printf 1.;; esac",
                        values.get(0).equals(values.get(1)) ? "2." : "1.");
            case 8 ->
                new Sample(
                        "x={1}{2}; printf %s. \"${x#{1}}\" \"${x%\"{2}\"}\"",
                        values.get(1) + "." + values.get(0) + ".");
            case 12 -> print(word(depth).between("a=(1 # )\n", "); "), "\"${a[1]}\"");
            case 13 -> commands(depth - 1).between("cat <( ", "\n)");
            case 14 -> {
                Sample word = word(depth);
                yield word.between("cat <<< ", "").meaning(word.meaning() + "\n");
            }
            case 15 -> new Sample("[[ x{1} == x{1} && -n {2}. && y{2} =~ ^(#|y{2})$ ]] && printf ok.", "ok.");
            case 16 -> print(new Sample("x=-; ", values.get(1)), "\"${x/-/{2}}\"");
            default -> {
                Sample word = word(depth);
                yield word.between("printf %s. " + either("", "\\\n"), either("", "</dev/null"))
                        .meaning(word.meaning() + ".");
            }
        };
    }

    private static Sample print(Sample before, String word) {
        return new Sample(before.text() + "printf %s. " + word, before.meaning() + ".");
    }

    private Sample word(int depth) {
        Sample piece = switch (random.nextInt(bash ? 9 : 8)) {
            case 0 -> text("a\\ ", "a ").then(placeholder());
            case 1 -> text("'$e\"\\", "$e\"\\").then(placeholder()).between("", "'");
            case 2, 3 -> quoted(depth).between("\"", "\"");
            case 4 -> depth > 0 ? word(depth - 1).between("${u:-", "}") : placeholder();
            case 5 -> placeholder().between(either("$e", "$e\\\n"), "");
            case 8 -> text("$'\\x4", "\4").then(placeholder()).then(text("\\t'", "\t"));
            default -> placeholder();
        };
        return random.nextInt(3) == 0 ? piece.then(word(depth - 1)) : piece;
    }

    private Sample quoted(int depth) {
        Sample piece = switch (random.nextInt(depth > 0 ? 9 : 4)) {
            case 0 -> text("'", "'").then(placeholder()).then(text("' ", "' "));
            case 1 -> placeholder().between("$e", "");
            case 2 -> placeholder().then(text("\\$e\\\\", "$e\\"));
            case 4, 5 -> output(depth).between("$( ", "\n)");
            case 6 -> backquoted(output(depth));
            case 7 -> quoted(depth - 1).between("${u:-", "}");
            case 8 -> quoted(depth - 1).between("${u-\"", "\"}");
            default -> placeholder();
        };
        return random.nextInt(3) == 0 ? piece.then(quoted(depth - 1)) : piece;
    }

    private Sample body(int depth) {
        return either(text("", ""), text("\"\\", "\"\\").then(placeholder())).then(quoted(depth));
    }

    private Sample literalBody() {
        Sample noise = either(text("", ""), text("$e `x` \\\\.\n\\", "$e `x` \\\\.\n\\"));
        return noise.then(placeholder())
                .then(either(text("", ""), text(")\n", ")\n").then(placeholder())));
    }

    private Sample document(Sample body, String quote) {
        String delimiter = "E" + ++documents;
        String tab = either("", "\t");
        String start = "cat <<" + (tab.isEmpty() ? "" : "-") + quote + delimiter + quote + "\n" + tab;
        return body.between(start, "\n" + tab + delimiter + "\n:").meaning(body.meaning() + "\n");
    }

    private Sample output(int depth) {
        Sample commands = commands(depth - 1);
        return commands.meaning(commands.meaning().replaceAll("\n+\\z", ""));
    }

    private static Sample backquoted(Sample commands) {
        return new Sample("`" + commands.text().replace("\\", "\\\\").replace("`", "\\`") + "\n`", commands.meaning());
    }

    private Sample placeholder() {
        int index = random.nextInt(2);
        return new Sample("{" + (index + 1) + "}", values.get(index));
    }

    private static Sample text(String text, String meaning) {
        return new Sample(text, meaning);
    }

    private <T> T either(T one, T other) {
        return random.nextBoolean() ? one : other;
    }
}
