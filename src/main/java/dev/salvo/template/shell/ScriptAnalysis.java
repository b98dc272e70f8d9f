package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.Demand;
import dev.salvo.template.shell.PlaceholderContext.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What reading a script finds out, above all a {@link PlaceholderContext} for each placeholder. Reading never fails: where the
 * script is malformed, or shells differ on it, the sites from there on take only values that are harmless anywhere.
 */
public final class ScriptAnalysis {
    private static final int DEEPEST = 64;
    private static final Set<String> SET_BY_SALVO = Set.of("SALVO_RUN", "SALVO_TASK", "SALVO_SLOT", "SALVO_ATTEMPT");

    /** Variables whose values bash evaluates without being asked. */
    private static final Set<String> ALWAYS_EVALUATED =
            Set.of("RANDOM", "SRANDOM", "OPTIND", "HISTCMD", "SECONDS", "PS4");

    /** A change to the script's own text; some are needed only when values come in through variables. */
    record Edit(int start, int end, String text, boolean onlyForVariables) {}

    final ShellFamily family;
    final ShellSideEffects footprint = new ShellSideEffects();
    final List<PlaceholderContext> sites = new ArrayList<>();
    final List<Edit> edits = new ArrayList<>();
    final List<String> delimiters = new ArrayList<>();
    final Set<String> variablesRead = new HashSet<>();
    final Set<String> evaluatedVariables = new HashSet<>();
    final Set<String> arrays = new HashSet<>();
    final Set<String> associativeArrays = new HashSet<>();

    /** The simple commands outside any substitution. */
    final List<List<ScriptWord>> commands = new ArrayList<>();

    /** Whether there is anything but words: an operator, keyword, redirection, assignment or comment. */
    boolean hasGrammar;

    boolean definesAliases;

    // How many constructs of each kind enclose the position being read.
    int substitutions;
    int subshells;
    int rereadings;
    int backquotes;
    private int depth;

    private final String script;
    private int firstDoubted = Integer.MAX_VALUE;
    private String doubt = "";

    public ScriptAnalysis(String marked, ShellFamily family) {
        this.script = marked;
        this.family = family;
        ScriptCursor in = new ScriptCursor(marked, 0);
        for (int i = 0; i < in.markCount(); i++) {
            sites.add(new PlaceholderContext());
        }
        if (family == ShellFamily.FOREIGN) {
            PlaceholderContext.restrict(
                    sites,
                    Demand.NOTHING,
                    "in a script for a program whose quoting salvo does not know (salvo run --env NAME={} can pass a value)");
            return;
        }
        doubtSecondHalves(in.stretch(0, in.end));
        new CommandScanner(this, in).script();
        for (int i = 0; i < sites.size(); i++) {
            conclude(sites.get(i), i >= firstDoubted);
        }
    }

    public static Set<String> variablesOf(String marked, String shell) {
        Set<String> names = new TreeSet<>(new ScriptAnalysis(marked, ShellFamily.of(shell)).variablesRead);
        names.removeAll(SET_BY_SALVO);
        return names;
    }

    public boolean isInComment(int placeholder) {
        return sites.get(placeholder).quoting == Quoting.COMMENT;
    }

    /** Whether the placeholder starts a word of the script. The operand in <code>${x:-…}</code> does not count. */
    public boolean startsWord(int placeholder) {
        PlaceholderContext site = sites.get(placeholder);
        return site.startsWord && site.quoting != Quoting.OPERAND;
    }

    public boolean startsUnquotedWord(int placeholder) {
        PlaceholderContext site = sites.get(placeholder);
        return site.startsWord && site.quoting == Quoting.BARE;
    }

    /** Whether the placeholder is the whole of one argument of a simple command. */
    public boolean isWholeArgument(int placeholder) {
        PlaceholderContext site = sites.get(placeholder);
        return site.isArgument && site.isWholeWord;
    }

    public boolean refusesEveryValue(int placeholder) {
        return sites.get(placeholder).demand == Demand.NOTHING;
    }

    public boolean hasPlaceholderOutsideComments() {
        return sites.stream().anyMatch(site -> site.quoting != Quoting.COMMENT);
    }

    public boolean hasPlaceholderInCommandName() {
        return footprint.valueNamesCommand;
    }

    /** Records the placeholder at the cursor, and steps over it. */
    PlaceholderContext takeSite(ScriptCursor in, Quoting quoting) {
        PlaceholderContext site = nextSite(in);
        site.quoting = quoting;
        site.level = substitutions;
        site.isIndirect = rereadings > 0;
        site.before = in.raw(-1);
        site.after = in.raw(1);
        in.advance();
        return site;
    }

    PlaceholderContext nextSite(ScriptCursor in) {
        return sites.get(in.markIndex());
    }

    /** The sites from that number up to the cursor, without those that belong to inner commands. */
    List<PlaceholderContext> sitesSince(int first, ScriptCursor in) {
        List<PlaceholderContext> found = new ArrayList<>(0);
        for (int i = first; i < in.markIndex(); i++) {
            if (sites.get(i).level == substitutions) {
                found.add(sites.get(i));
            }
        }
        return found;
    }

    /** Respells the backslash or dollar sign just read, which would otherwise act on the value at the cursor. */
    void defuse(ScriptCursor in, String replacement) {
        if (backquotes > 0 || in.raw(-1) == '\n') {
            nextSite(in).restrict(Demand.NOTHING, "right after a backslash or $ that would act on it");
        } else {
            edits.add(new Edit(in.position - 1, in.position, replacement, false));
        }
    }

    /** Opens a nested construct, to be closed by {@link #leave}. One nested too deep is skipped with all that follows. */
    void enter(ScriptCursor in) {
        if (++depth > DEEPEST) {
            in.position = in.end;
        }
    }

    void leave() {
        depth--;
    }

    /** Notes that bash takes the word for arithmetic, and with it the variables that it names. */
    void evaluates(ScriptWord word) {
        PlaceholderContext.restrict(word.sites, Demand.INTEGER, ExpansionScanner.IN_ARITHMETIC);
        evaluatedVariables.addAll(word.variables);
        for (ScriptCursor text = new ScriptCursor(word.literal(), 0); text.peek() != ScriptCursor.END; text.advance()) {
            evaluatedVariables.add(text.takeName());
        }
    }

    void changesShell() {
        footprint.changesShell |= substitutions == 0 && subshells == 0;
    }

    void doubt(int firstSite, String what) {
        footprint.needsOwnShell = true;
        if (firstSite < firstDoubted) {
            firstDoubted = firstSite;
            doubt = what;
        }
    }

    void shellsDiffer(ScriptCursor in, String what) {
        doubt(in.markIndex(), "after " + what + ", which shells read differently");
    }

    void unmatched(String what) {
        doubt(0, "in a script with an unmatched " + what);
    }

    /** The words of the script if it is one simple command that expands nothing; otherwise none. */
    List<ScriptWord> plainCommand() {
        if (hasGrammar || footprint.needsOwnShell || commands.size() != 1) {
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
    String unusedName(String wish) {
        String name = wish;
        for (int n = 1; script.contains(name); n++) {
            name = wish + n + "_";
        }
        return name;
    }

    /** In GBK, Big5 and Shift JIS, bash takes such a pair for one character, and dash does not. */
    private void doubtSecondHalves(ScriptCursor in) {
        for (; in.position < in.end; in.advance()) {
            if (Ascii.isOneOf(in.raw(1), "\\`")
                    && Character.isLowSurrogate((char) in.raw(0))
                    && !Character.isHighSurrogate((char) in.raw(-1))) {
                shellsDiffer(in, "a backslash or backquote that follows a byte that is not UTF-8");
                return;
            }
        }
    }

    private void conclude(PlaceholderContext site, boolean doubted) {
        if (site.quoting == Quoting.UNKNOWN) {
            site.restrict(Demand.NOTHING, "in a part of the script that is malformed or nested too deep to follow");
        }
        if (doubted) {
            site.restrict(Demand.PLAIN, doubt);
        }
        String variable = site.assignedTo;
        if (variable != null && (evaluatedVariables.contains(variable) || ALWAYS_EVALUATED.contains(variable))) {
            site.restrict(Demand.PLAIN, "in an assignment to " + variable + ", whose value the shell evaluates");
        }
    }
}
