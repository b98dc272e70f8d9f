package dev.salvo.config;

import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses a YAML file into nodes only, so that scalars stay the text that was typed and aliases are never expanded. */
final class YamlFile {
    static final char NO_BREAK_SPACE = '\u00a0';

    static final int LARGEST = 1 << 20;
    private static final int DEEPEST = 64;
    private static final int MOST_ALIASES = 50;
    private static final int MOST_REREAD = 8 * LARGEST;

    private final String name;
    private final boolean isSecret;
    private final int[] codePoints;

    private YamlFile(String name, boolean isSecret, String text) {
        this.name = name;
        this.isSecret = isSecret;
        this.codePoints = text.codePoints().toArray();
    }

    static YamlValue read(Path file, String name) {
        return new YamlFile(name, false, load(file, name)).parse();
    }

    /** Reads a file that may hold a password. No error quotes any of its text. */
    static YamlValue readSecret(Path file) {
        String name = FileNames.text(file);
        return new YamlFile(name, true, load(file, name)).parse();
    }

    private static String load(Path file, String name) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new UsageException(Bytes.printable(name)
                        + " is larger than 1 MiB, the limit for YAML. Keep long lists in files of their own.");
            }
            return Bytes.decodeDocument(bytes);
        } catch (IOException e) {
            throw new UsageException("cannot read " + Bytes.printable(name) + ": " + SalvoException.reason(e), e);
        }
    }

    private YamlValue parse() {
        checkCharacters();
        for (long reread = 0; ; reread += codePoints.length) {
            try {
                return compose();
            } catch (MarkedYAMLException e) {
                if (reread > MOST_REREAD || !replaceSeparatingTab(e.getProblemMark())) {
                    throw malformed(e);
                }
            }
        }
    }

    /** Replaces the tab at which SnakeYAML failed, if it stands between tokens. YAML allows that, and SnakeYAML does not. */
    private boolean replaceSeparatingTab(Mark mark) {
        int index = mark.getIndex();
        if (at(index) != '\t') {
            return false;
        }
        int end = index;
        while (end < codePoints.length && (codePoints[end] == '\t' || codePoints[end] == ' ')) {
            end++;
        }
        boolean isIndent = IntStream.range(index - mark.getColumn(), index).allMatch(i -> codePoints[i] == ' ');
        if (isIndent && end < codePoints.length && codePoints[end] != '\n' && codePoints[end] != '#') {
            return false;
        }
        Arrays.fill(codePoints, index, end, ' ');
        return true;
    }

    private YamlValue compose() {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(DEEPEST);
        options.setMaxAliasesForCollections(MOST_ALIASES);
        StreamReader reader = new StreamReader(new StringReader(new String(codePoints, 0, codePoints.length)));
        try {
            Node root = new Composer(new ParserImpl(reader, options), new Resolver(), options).getSingleNode();
            if (root != null) {
                checkExpandedSize(root);
            }
            return new YamlValue(this, "", root == null ? 1 : lineOf(root), root);
        } catch (MarkedYAMLException e) {
            throw e;
        } catch (YAMLException | IllegalArgumentException e) {
            // An IllegalArgumentException comes from an escape beyond Unicode.
            throw fault(reader.getLine() + 1, explainLimit(String.valueOf(e.getMessage())));
        }
    }

    private void checkCharacters() {
        int line = 1;
        for (int c : codePoints) {
            if (Character.getType(c) == Character.SURROGATE || c == 0) {
                throw fault(line, "this is not UTF-8 text. Save the file as UTF-8.");
            } else if (!StreamReader.isPrintable(c)) {
                throw fault(line, "YAML allows no control characters. Write it in double quotes, as in \"\\x1b\".");
            }
            line += c == '\n' ? 1 : 0;
        }
    }

    /** The library limits only the number of aliases, and not those of scalars at all. */
    private void checkExpandedSize(Node root) {
        long size = 0;
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            if (node instanceof ScalarNode scalar) {
                size += scalar.getValue().length();
            } else if (node instanceof SequenceNode list) {
                size += 1 + list.getValue().size();
                list.getValue().forEach(pending::push);
            } else if (node instanceof MappingNode mapping) {
                size += 1 + mapping.getValue().size();
                mapping.getValue().forEach(entry -> pending.push(entry.getValueNode()));
            }
            if (size > 4L * LARGEST) {
                throw fault(lineOf(node), "the aliases of this value come to more than 4 MiB. Use fewer.");
            }
        }
    }

    private static String explainLimit(String message) {
        if (message.startsWith("Nesting Depth")) {
            return "this is nested more than " + DEEPEST + " levels deep. Flatten it.";
        }
        return message.startsWith("Number of aliases")
                ? "there are more than " + MOST_ALIASES + " aliases of lists and mappings. Write the values out."
                : "this is not valid YAML. A backslash is plain text in 'single quotes'.";
    }

    private UsageException malformed(MarkedYAMLException failure) {
        Mark found = failure.getProblemMark();
        // An open quote or bracket, or a missing colon, is noticed only lines later.
        String context = String.valueOf(failure.getContext());
        boolean beganEarlier = context.contains("quoted scalar") || context.contains("flow") || context.contains("key");
        Mark mark = beganEarlier && failure.getContextMark() != null ? failure.getContextMark() : found;
        if (at(found.getIndex()) == '\t') {
            return fault(found.getLine() + 1, "YAML allows no tab here. Indent with spaces.");
        } else if (context.contains("single document")) {
            return fault(found.getLine() + 1, "a second document starts here. Give it a file of its own.");
        }
        String problem = isSecret ? "" : " (" + Excerpt.of(String.valueOf(failure.getProblem()), 100) + ")";
        return fault(
                mark.getLine() + 1,
                "this is not valid YAML" + problem + ". Write `key: value`, lined up with the other keys, and put"
                        + " 'quotes' around a value that holds \": \" or starts with punctuation.");
    }

    /** Whether the node starts with {@code !}. YAML reads that as a tag, and would silently drop it from a command. */
    boolean isTagged(Node node) {
        int index = node.getStartMark().getIndex();
        if (at(index) == '&') {
            // An anchor may stand before the tag.
            while (at(index) > ' ') {
                index++;
            }
            while (Character.isWhitespace(at(index))) {
                index++;
            }
        }
        return at(index) == '!';
    }

    private int at(int index) {
        return index < codePoints.length ? codePoints[index] : -1;
    }

    static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    UsageException fault(int line, String message) {
        // A no-break space looks like a space, but YAML treats it as a letter.
        boolean hasOddSpace = new String(codePoints, 0, codePoints.length)
                .lines()
                .skip(line - 1L)
                .limit(1)
                .anyMatch(text -> text.indexOf(NO_BREAK_SPACE) >= 0);
        return new UsageException(Bytes.printable(name) + ", line " + line + ": " + message
                + (hasOddSpace ? " This line has a no-break space, as text from the web often does; retype it." : ""));
    }
}
