package dev.salvo.cli;

import java.util.Optional;

/** Tells a user who gives a flag of xargs or GNU parallel what {@code salvo run} has instead. */
final class FlagEquivalents {
    private FlagEquivalents() {}

    static Optional<String> advice(String name) {
        String ours = switch (name) {
            case "-P", "--max-procs" -> "-j";
            case "-N", "-L", "-X", "-m", "--max-args", "--max-lines", "--xargs" -> "-n N";
            case "-a", "--arg-file" -> ":::: FILE, after the command";
            case "-t" -> "-v";
            case "-u", "--ungroup" -> "-b none";
            case "--group" -> "-b job";
            case "--line-buffer", "--linebuffer", "--lb" -> "-b line, the default";
            case "--colsep", "--csv", "--header" -> "--table FILE, with --delimiter or --no-header if need be";
            case "--bar", "--eta" -> "--progress";
            case "--tagstring", "--tag-string" -> "--tag=TEMPLATE";
            case "--resume", "--resume-failed", "--retry-failed" -> "`salvo resume`, or --checkpoint FILE";
            case "--link", "--xapply" -> ":::+, or --zip";
            case "--workdir", "--wd" -> "-C";
            case "--replace", "-{" -> "-I STR, or just {}";
            default -> "";
        };
        if (name.equals("-r") || name.equals("--no-run-if-empty")) {
            return Optional.of("Leave it out: an empty input makes no tasks.");
        }
        return ours.isEmpty() ? Optional.empty() : Optional.of("In salvo that is " + ours + ".");
    }
}
