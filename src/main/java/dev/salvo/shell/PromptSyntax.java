package dev.salvo.shell;

import dev.salvo.system.Caller;
import dev.salvo.template.shell.ShellWords;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when a command goes on in the next line, and what Tab may add. */
final class PromptSyntax implements Parser, Completer {
    private static final Pattern NEEDS_BACKSLASH = Pattern.compile("[ \\\\'\"$`&|;<>()*?\\[#~]");
    private static final Pattern NEEDS_BACKSLASH_IN_QUOTES = Pattern.compile("[\\\\\"$`]");

    private final Supplier<Caller> caller;
    private final Suggester suggester;

    PromptSyntax(Supplier<Caller> caller, Suggester suggester) {
        this.caller = caller;
        this.suggester = suggester;
    }

    @Override
    public ParsedLine parse(String buffer, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE
                && ParsedCommand.firstOf(lastCommand(buffer)).needsMore()) {
            throw new EOFError(-1, -1, "the command goes on");
        }
        String typed = lastCommand(buffer.substring(0, Math.min(cursor, buffer.length())));
        ParsedCommand line = ParsedCommand.typedSoFar(typed);
        String raw = typed.substring(line.words().get(line.words().size() - 1).start());
        return new Typed(buffer, cursor, line.texts(caller.get()), raw, line.openQuote());
    }

    /** Pasted text may hold several commands, and only the last can be incomplete. */
    private static String lastCommand(String text) {
        String rest = text;
        for (int end = ParsedCommand.firstOf(rest).end();
                end < rest.length();
                end = ParsedCommand.firstOf(rest).end()) {
            rest = rest.substring(end);
        }
        return rest;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        List<String> words = line.words();
        boolean namesSalvo = words.size() > 1 && words.get(0).equals("salvo");
        Suggestions found = suggester.suggest(words.subList(namesSalvo ? 1 : 0, words.size()), caller.get());
        for (Suggestions.Choice choice : found.withFilesListed(line.word(), caller.get())) {
            String value = choice.value();
            boolean isFolder = value.endsWith("/");
            String shown = value.substring(value.lastIndexOf('/', value.length() - 2) + 1);
            String note = choice.note().isEmpty() ? null : choice.note();
            candidates.add(
                    new Candidate(found.prefix() + value, shown, null, note, null, null, !isFolder, candidates.size()));
        }
    }

    /** @param raw the last word as it was typed */
    private record Typed(String line, int cursor, List<String> words, String raw, char open)
            implements CompletingParsedLine {
        @Override
        public String word() {
            return words.get(wordIndex());
        }

        @Override
        public int wordIndex() {
            return words.size() - 1;
        }

        @Override
        public int wordCursor() {
            return word().length();
        }

        @Override
        public int rawWordCursor() {
            return raw.length();
        }

        @Override
        public int rawWordLength() {
            return raw.length();
        }

        /** What was typed stays as it is, {@code ~} and quotes included; only the rest is quoted. */
        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            String whole = candidate.toString();
            if (!whole.startsWith(word())) {
                return ShellWords.quote(whole);
            }
            String rest = whole.substring(word().length());
            return switch (open) {
                case '\'' -> raw + rest.replace("'", "'\\''") + (complete ? "'" : "");
                case '"' -> raw + NEEDS_BACKSLASH_IN_QUOTES.matcher(rest).replaceAll("\\\\$0") + (complete ? "\"" : "");
                default ->
                    raw.substring(0, raw.length() - (open == '\\' ? 1 : 0))
                            + NEEDS_BACKSLASH.matcher(rest).replaceAll("\\\\$0");
            };
        }
    }
}
