package dev.salvo.template.shell;

/** How a script would affect a shell that goes on to read more commands, as when a dry run is piped into {@code sh}. */
final class ShellSideEffects {
    /** The script may exit, or leave a variable, directory, option, trap or function behind. */
    boolean changesShell;

    /** The script refers to the shell's own process, needs more than sh, or could swallow the lines that follow. */
    boolean needsOwnShell;

    /** A placeholder is in the name of a command, so a value could name a built-in. */
    boolean valueNamesCommand;

    /** The script has a comment or here-document, so nothing may be added to its last line. */
    boolean readsToEndOfLine;

    /** The script has {@code ;}, {@code &}, {@code ||} or a newline, so a {@code &&} before it guards only a part. */
    boolean isList;
}
