package dev.salvo.dialect.parallel.explain;

import dev.salvo.cli.flag.OptionValue;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The options of one call, all of which can be translated. A new option is refused until it is listed here. */
final class TranslatedOptions {
    /** One name of each option whose effect on the plan is translated, or that has no effect. */
    private static final Set<String> NAMES = Set.of("""
            --explain --profile --plain --will-cite --env --dry-run --quote
            -I --replace --er --bnr --dnr --bner --seqreplace --slotreplace --plus --rpl --parens
            --arg-file --arg-sep --arg-file-sep --link --shuf --null --no-run-if-empty --colsep --header
            --max-args --max-replace-args --pipe --block
            --jobs --load --memfree --noswap --nice --delay --timeout --retries --halt --workdir --tmpdir
            --keep-order --group --line-buffer --ungroup --tag --tagstring -v --verbose --bar --joblog --results
            """.strip().split("\\s+"));

    private static final String BATCHES = "The nearest is -n N, which gives each task N values.";
    private static final String RESUMING = "Use `salvo resume`, or run with --checkpoint FILE from the start.";
    private static final String RECORDS = "The nearest are --records KIND and --record-start REGEX.";
    private static final Map<String, String> ADVICE = Map.ofEntries(
            Map.entry("-m", BATCHES),
            Map.entry("-X", BATCHES),
            Map.entry("-L", BATCHES),
            Map.entry("--max-lines", BATCHES),
            Map.entry("--xargs", BATCHES),
            Map.entry("--resume", RESUMING),
            Map.entry("--resume-failed", RESUMING),
            Map.entry("--retry-failed", RESUMING),
            Map.entry("--recend", RECORDS),
            Map.entry("--recstart", RECORDS),
            Map.entry("--pipepart", "The nearest is --pipe=FILE, which cuts other blocks."),
            Map.entry("--delimiter", "The nearest is --separator STR, which also cuts at each newline."),
            Map.entry("--process-slot-var", "The nearest is --env 'NAME={%}', which counts from 1."),
            Map.entry("--tty", "The nearest is --interactive."));

    private final List<OptionValue<?>> given;

    /** @throws UsageException with a line for each option that has no translation */
    TranslatedOptions(List<OptionValue<?>> given) {
        this.given = given;
        String refusals = given.stream()
                .filter(value -> value.option().names().stream().noneMatch(NAMES::contains))
                .map(value -> TranslatedCommand.noEquivalent(value.spelling(), advice(value))
                        .getMessage())
                .distinct()
                .collect(Collectors.joining("\n"));
        if (!refusals.isEmpty()) {
            throw new UsageException(refusals);
        }
    }

    private static String advice(OptionValue<?> value) {
        return value.option().names().stream()
                .filter(ADVICE::containsKey)
                .map(ADVICE::get)
                .collect(Collectors.joining());
    }

    boolean has(String name) {
        return text(name) != null;
    }

    /** The option's last value as it was written; null if the option was not given. */
    @Nullable
    String text(String name) {
        String last = null;
        for (OptionValue<?> value : given) {
            last = value.option().names().contains(name) ? value.text() : last;
        }
        return last;
    }
}
