package dev.salvo.dialect.pt;

import dev.salvo.cli.Subcommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.parameter.table.TabSeparatedRows;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.Listing;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code salvo pt}: prints a template once for each row. */
public final class PtCommand extends Subcommand {
    private static final String STANDARD_STREAM = "-";

    private OptionalInt columns = OptionalInt.empty();
    private @Nullable String file;
    private @Nullable String group;
    private String outfile = STANDARD_STREAM;

    @Override
    protected Flags flags() {
        return new Flags(
                        "pt",
                        Flags.Place.ANYWHERE,
                        "[OPTION...] [--] TEMPLATE [VALUE...]",
                        "Prints TEMPLATE filled in once for each row. A placeholder is {[COLUMN][@][OPERATOR...]}:"
                                + " columns count from 0, and @ makes a list. " + OperatorParser.OPERATORS)
                .wordsInclude(PtCommand::isValue)
                .option(
                        "-p --nparams",
                        "N",
                        "Columns per row, filled column by column; 0 makes one row (default: 1).",
                        number -> columns = OptionalInt.of(wholeNumber(number)))
                .add(Option.file("-f --file", "Read rows of tab-separated text; - is stdin."), name -> file = name)
                .add(Option.template("-g --group", "Merge the rows that give the same text."), text -> group = text)
                .add(Option.file("-o --outfile", "Write to FILE; - is stdout."), name -> outfile = name)
                .helpAndVersion("-h --help", "--version");
    }

    /** Follows argparse: a negative number is a value, as is text with a space that does not start like an option. */
    private static boolean isValue(String word) {
        boolean mayBeOption = word.startsWith("--")
                ? word.matches("(?s)--(nparams|file|group|outfile)=.*")
                : "pfgo".indexOf(word.charAt(1)) >= 0;
        return !mayBeOption && (word.indexOf(' ') >= 0 || word.matches("-[0-9]*\\.?[0-9]+"));
    }

    private static int wholeNumber(String text) {
        try {
            return Integer.parseInt(text.strip());
        } catch (NumberFormatException e) {
            throw new UsageException("'" + Bytes.printable(text) + "' is not a whole number of columns.", e);
        }
    }

    @Override
    protected int execute(List<String> words, Caller caller) {
        if (words.isEmpty()) {
            throw new UsageException("no template given. Try `salvo pt 'gzip {}' *.log`.");
        }
        try (TabSeparatedRows table = file == null ? null : new TabSeparatedRows(file, columns, caller)) {
            RowPrinter printer = withExitOneOnError(() -> new RowPrinter(words.get(0), group));
            try (Listing out = open(caller)) {
                if (table != null) {
                    out.flushRegularly();
                }
                long lines = withExitOneOnError(() -> printer.print(
                        table != null
                                ? table
                                : new ValueRows(
                                        words.subList(1, words.size()), columns.orElse(1), caller.temporaryFolder()),
                        out));
                if (lines == 0) {
                    throw new SalvoException(
                            ExitStatus.TASK_FAILED,
                            table == null
                                    ? "no values given. Put them after the template, or name a --file."
                                    : "the table has no rows, other than blank lines and comments.");
                }
                return ExitStatus.SUCCESS;
            }
        }
    }

    private Listing open(Caller caller) {
        return outfile.equals(STANDARD_STREAM)
                ? Listing.onStdout(caller)
                : Listing.replacing(outfile, STANDARD_STREAM.equals(file) ? null : file, caller);
    }

    /** Turns a usage error into exit 1. pt exits 2 only for bad options and for files that cannot be opened. */
    private static <T> T withExitOneOnError(Supplier<T> step) {
        try {
            return step.get();
        } catch (UsageException e) {
            throw new SalvoException(ExitStatus.TASK_FAILED, e.getMessage(), e);
        }
    }
}
