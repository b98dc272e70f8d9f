package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.AllowedValues;
import dev.salvo.template.shell.PlaceholderContext.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The result of scanning a script: a {@link PlaceholderContext} for each placeholder, and the script's side effects.
 * Placeholders are numbered from 0. Scanning never fails. Where the script is malformed, or shells read it differently,
 * the placeholders from there on accept only values that need no quoting.
 */
public final class ScriptAnalysis {
    private static final int MAX_DEPTH = 64;
    private static final Set<String> SET_BY_SALVO = Set.of("SALVO_RUN", "SALVO_TASK", "SALVO_SLOT", "SALVO_ATTEMPT");

    /** Variables whose values bash evaluates without being asked. */
    private static final Set<String> ALWAYS_EVALUATED =
            Set.of("RANDOM", "SRANDOM", "OPTIND", "HISTCMD", "SECONDS", "PS4");

    /**
     * A change to the script's own text.
     *
     * @param onlyForVariables whether it is needed only when there are {@link HoistedAssignments}
     */
    record Edit(int start, int end, String text, boolean onlyForVariables) {}

    final ShellFamily family;
    final ShellSideEffects sideEffects = new ShellSideEffects();
    final BashSyntax bashSyntax = new BashSyntax();
    final List<PlaceholderContext> contexts = new ArrayList<>();
    final List<Edit> edits = new ArrayList<>();
    final List<String> delimiters = new ArrayList<>();
    final Set<String> variablesRead = new HashSet<>();
    final Set<String> evaluatedVariables = new HashSet<>();
    final Set<String> arrays = new HashSet<>();
    final Set<String> associativeArrays = new HashSet<>();

    /** The simple commands outside any substitution. */
    final List<List<ScriptWord>> commands = new ArrayList<>();

    /** Whether the script has anything but words: an operator, keyword, redirection, assignment or comment. */
    boolean hasSyntaxBeyondWords;

    boolean definesAliases;
    boolean endsInBackground;
    boolean readsNumberedArgument;

    /** Whether a function or {@code set} may give {@code $1} a value. */
    boolean makesOwnArguments;

    // How many constructs of each kind enclose the position being read.
    int substitutions;
    int subshells;

    /** Constructs whose text the shell parses more than once: here-documents, arithmetic, backquotes and so on. */
    int reparseDepth;

    int backquotes;
    private int depth;

    private final String script;
    private int firstAmbiguous = Integer.MAX_VALUE;
    private String ambiguity = "";

    public ScriptAnalysis(String marked, ShellFamily family) {
        this.script = marked;
        this.family = family;
        ScriptCursor in = new ScriptCursor(marked, 0);
        for (int i = 0; i < in.markCount(); i++) {
            contexts.add(new PlaceholderContext());
        }
        if (family == ShellFamily.UNSUPPORTED) {
            PlaceholderContext.restrict(
                    contexts,
                    AllowedValues.NOTHING,
                    "in a script for a program whose quoting salvo does not know (salvo run --env NAME={} can pass a value)");
            return;
        }
        checkTwoByteCharacters(in.slice(0, in.end));
        new CommandScanner(this, in).script();
        for (int i = 0; i < contexts.size(); i++) {
            applyFinalRestrictions(contexts.get(i), i >= firstAmbiguous);
        }
    }

    public static Set<String> variablesOf(String marked, String shell) {
        Set<String> names = new TreeSet<>(new ScriptAnalysis(marked, ShellFamily.of(shell)).variablesRead);
        names.removeAll(SET_BY_SALVO);
        return names;
    }

    /** Whether the last command ends in {@code &}, so that the script succeeds whatever becomes of it. */
    public boolean endsInBackground() {
        return endsInBackground;
    }

    /** Whether the script reads {@code $1} or the like, which only its caller can have set. */
    public boolean expectsArguments() {
        return readsNumberedArgument && !makesOwnArguments;
    }

    public BashSyntax bashSyntax() {
        return bashSyntax;
    }

    public boolean isInComment(int placeholder) {
        return contexts.get(placeholder).quoting == Quoting.COMMENT;
    }

    /** Whether the placeholder starts a word of the script. The operand in <code>${x:-…}</code> does not count. */
    public boolean startsWord(int placeholder) {
        PlaceholderContext context = contexts.get(placeholder);
        return context.startsWord && context.quoting != Quoting.OPERAND;
    }

    public boolean startsUnquotedWord(int placeholder) {
        PlaceholderContext context = contexts.get(placeholder);
        return context.startsWord && context.quoting == Quoting.BARE;
    }

    public boolean isInSingleQuotes(int placeholder) {
        return contexts.get(placeholder).quoting == Quoting.SINGLE;
    }

    /** Whether the placeholder is in the name of a file that a redirection opens. */
    public boolean isInRedirectionTarget(int placeholder) {
        return contexts.get(placeholder).isInRedirectionTarget;
    }

    /** Whether the placeholder is the whole of one argument of a simple command. */
    public boolean isWholeArgument(int placeholder) {
        PlaceholderContext context = contexts.get(placeholder);
        return context.isArgument && context.isWholeWord;
    }

    public boolean isInCommandName(int placeholder) {
        return contexts.get(placeholder).isInCommandName;
    }

    /** Whether the placeholder is in a part of the code that {@code eval} or an inner shell reads. */
    public boolean isInInnerCode(int placeholder) {
        return contexts.get(placeholder).evaluatedBy != null;
    }

    public boolean refusesEveryValue(int placeholder) {
        return contexts.get(placeholder).allowedValues == AllowedValues.NOTHING;
    }

    public boolean hasPlaceholderOutsideComments() {
        return contexts.stream().anyMatch(context -> context.quoting != Quoting.COMMENT);
    }

    public boolean hasPlaceholderInCommandName() {
        return sideEffects.valueNamesCommand;
    }

    /** Records the placeholder at the cursor, and steps over it. */
    PlaceholderContext takePlaceholder(ScriptCursor in, Quoting quoting) {
        PlaceholderContext context = nextContext(in);
        context.quoting = quoting;
        context.substitutionDepth = substitutions;
        context.isReparsed = reparseDepth > 0;
        context.before = in.raw(-1);
        context.after = in.raw(1);
        in.advance();
        return context;
    }

    PlaceholderContext nextContext(ScriptCursor in) {
        return contexts.get(in.markIndex());
    }

    /** The contexts from placeholder {@code first} up to the cursor, except those in nested command substitutions. */
    List<PlaceholderContext> contextsSince(int first, ScriptCursor in) {
        List<PlaceholderContext> found = new ArrayList<>(0);
        for (int i = first; i < in.markIndex(); i++) {
            if (contexts.get(i).substitutionDepth == substitutions) {
                found.add(contexts.get(i));
            }
        }
        return found;
    }

    /** Replaces the backslash or dollar sign just read, which would otherwise act on the value at the cursor. */
    void replacePrecedingCharacter(ScriptCursor in, String replacement) {
        if (backquotes > 0 || in.raw(-1) == '\n') {
            nextContext(in).restrict(AllowedValues.NOTHING, "right after a backslash or $ that would act on it");
        } else {
            edits.add(new Edit(in.position - 1, in.position, replacement, false));
        }
    }

    /** Opens a nested construct, to be closed by {@link #leave}. Past the depth limit, the rest is skipped. */
    void enter(ScriptCursor in) {
        if (++depth > MAX_DEPTH) {
            in.position = in.end;
        }
    }

    void leave() {
        depth--;
    }

    /** Records that bash evaluates the word as arithmetic, and so also the variables that the word names. */
    void evaluates(ScriptWord word) {
        PlaceholderContext.restrict(word.contexts, AllowedValues.INTEGER, ExpansionScanner.IN_ARITHMETIC);
        evaluatedVariables.addAll(word.variables);
        for (ScriptCursor text = new ScriptCursor(word.literal(), 0); text.peek() != ScriptCursor.END; text.advance()) {
            evaluatedVariables.add(text.takeName());
        }
    }

    void changesShell() {
        sideEffects.changesShell |= substitutions == 0 && subshells == 0;
    }

    /** Records that the script cannot be read with certainty from that placeholder on. */
    void markAmbiguous(int firstPlaceholder, String what) {
        sideEffects.needsOwnShell = true;
        if (firstPlaceholder < firstAmbiguous) {
            firstAmbiguous = firstPlaceholder;
            ambiguity = what;
        }
    }

    void shellsDiffer(ScriptCursor in, String what) {
        markAmbiguous(in.markIndex(), "after " + what + ", which shells read differently");
    }

    void unmatched(String what) {
        markAmbiguous(0, "in a script with an unmatched " + what);
    }

    /** The words of the script if it is one simple command that expands nothing; otherwise none. */
    List<ScriptWord> plainCommand() {
        if (hasSyntaxBeyondWords || sideEffects.needsOwnShell || commands.size() != 1) {
            return List.of();
        }
        for (ScriptWord word : commands.get(0)) {
            if (word.expands()) {
                return List.of();
            }
        }
        return commands.get(0);
    }

    String edited(boolean forVariables) {
        if (edits.isEmpty()) {
            return script;
        }
        edits.sort(Comparator.comparingInt(Edit::start));
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Edit edit : edits) {
            if (forVariables || !edit.onlyForVariables()) {
                out.append(script, copied, edit.start()).append(edit.text());
                copied = edit.end();
            }
        }
        return out.append(script, copied, script.length()).toString();
    }

    /** A name that occurs nowhere in the script. */
    String unusedName(String preferred) {
        String name = preferred;
        for (int n = 1; script.contains(name); n++) {
            name = preferred + n + "_";
        }
        return name;
    }

    /**
     * Looks for a byte that is not UTF-8 before a backslash or backquote. In GBK, Big5 and Shift JIS, bash reads that
     * pair as one character, and dash does not.
     */
    private void checkTwoByteCharacters(ScriptCursor in) {
        for (; in.position < in.end; in.advance()) {
            if (Ascii.isOneOf(in.raw(1), "\\`")
                    && Character.isLowSurrogate((char) in.raw(0))
                    && !Character.isHighSurrogate((char) in.raw(-1))) {
                shellsDiffer(in, "a backslash or backquote that follows a byte that is not UTF-8");
                return;
            }
        }
    }

    private void applyFinalRestrictions(PlaceholderContext context, boolean isAmbiguous) {
        if (context.quoting == Quoting.UNKNOWN) {
            context.restrict(
                    AllowedValues.NOTHING, "in a part of the script that is malformed or nested too deep to follow");
        }
        if (isAmbiguous) {
            context.restrict(AllowedValues.PLAIN, ambiguity);
        }
        String variable = context.assignedTo;
        if (variable != null && (evaluatedVariables.contains(variable) || ALWAYS_EVALUATED.contains(variable))) {
            context.restrict(
                    AllowedValues.PLAIN, "in an assignment to " + variable + ", whose value the shell evaluates");
        }
    }
}
