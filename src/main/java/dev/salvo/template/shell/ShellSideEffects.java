package dev.salvo.template.shell;

/** What a script would do to a shell that read it as one of many, as a dry run's reader does. */
final class ShellSideEffects {
    /** It may exit, or leave a variable, directory, option, trap or function behind. */
    boolean changesShell;

    /** It speaks of the shell's own process, or is so malformed that it would take the following lines with it. */
    boolean needsOwnShell;

    /** A placeholder stands where the name of a command does. */
    boolean valueNamesCommand;

    /** It has a comment or here-document, so that nothing may be added to its last line. */
    boolean readsToEndOfLine;

    /** It has {@code ;}, {@code &}, {@code ||} or a newline, so that a {@code &&} before it would not govern it all. */
    boolean isList;
}
