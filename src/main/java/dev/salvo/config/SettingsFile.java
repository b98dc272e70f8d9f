package dev.salvo.config;

import dev.salvo.plan.Presentation;
import dev.salvo.system.Choices;
import dev.salvo.system.Spelling;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads salvo.yaml. A typo can move part of a password anywhere in it, so no message quotes any of its text. */
final class SettingsFile {
    private static final String URL = "store.url";
    private static final String FINISHED = "history.finished-runs";
    private static final String UNFINISHED = "history.unfinished-days";
    private static final String KEEP_OUTPUT = "logs.keep-output";
    private static final String STREAM_KIB = "logs.stream-kib";
    private static final String RUN_MIB = "logs.run-mib";
    private static final String HISTORY_MIB = "logs.history-mib";

    /** The ends of each running task's streams are held in memory. */
    private static final int MAX_STREAM_KIB = 4096;

    private static final List<String> KEYS =
            List.of(URL, FINISHED, UNFINISHED, KEEP_OUTPUT, STREAM_KIB, RUN_MIB, HISTORY_MIB);
    private static final List<String> SECTIONS = List.of("store", "history", "logs");

    private SettingsFile() {}

    static Settings read(Path file, Settings defaults) {
        Map<String, YamlValue> values = new HashMap<>();
        collect(YamlFile.readSecret(file), "", values);
        YamlValue url = values.get(URL);
        YamlValue finished = values.get(FINISHED);
        YamlValue unfinished = values.get(UNFINISHED);
        return new Settings(
                url == null ? Optional.empty() : Optional.of(url.text()).filter(text -> !text.isEmpty()),
                finished == null ? defaults.finishedRunsKept() : number(finished),
                unfinished == null ? defaults.unfinishedRunsKept() : Duration.ofDays(number(unfinished)),
                outputLimits(values, defaults.output()));
    }

    private static OutputLimits outputLimits(Map<String, YamlValue> values, OutputLimits defaults) {
        YamlValue keep = values.get(KEEP_OUTPUT);
        YamlValue stream = values.get(STREAM_KIB);
        YamlValue run = values.get(RUN_MIB);
        YamlValue history = values.get(HISTORY_MIB);
        if (stream != null && (number(stream) < 1 || number(stream) > MAX_STREAM_KIB)) {
            throw stream.fault(STREAM_KIB + " must be from 1 to " + MAX_STREAM_KIB + ". For more or less, set "
                    + KEEP_OUTPUT + ".");
        }
        return new OutputLimits(
                keep == null ? defaults.keep() : keep(keep),
                stream == null ? defaults.streamBytes() : number(stream) << 10,
                run == null ? defaults.runBytes() : (long) number(run) << 20,
                history == null ? defaults.historyBytes() : (long) number(history) << 20);
    }

    private static Presentation.Keep keep(YamlValue value) {
        return Choices.find(value.text(), Presentation.Keep.values())
                .orElseThrow(() -> value.fault(KEEP_OUTPUT + " must be all, ends or none."));
    }

    /** A key may be written under its section or with a dot. */
    private static void collect(YamlValue mapping, String prefix, Map<String, YamlValue> values) {
        for (YamlValue value : mapping.entries()) {
            String key = prefix + value.key();
            if (SECTIONS.contains(key)) {
                collect(value, key + ".", values);
            } else if (!KEYS.contains(key)) {
                throw value.fault("unknown key. "
                        + Spelling.closest(key, KEYS)
                                .or(() -> Spelling.closest(key, SECTIONS))
                                .map(meant -> "Did you mean " + meant + "?")
                                .orElse("The keys are " + String.join(", ", KEYS) + "."));
            } else if (values.put(key, value) != null) {
                throw value.fault(key + " is given twice. Keep one.");
            }
        }
    }

    private static int number(YamlValue value) {
        if (!value.text().matches("\\d{1,9}")) {
            throw value.fault(value.key() + " must be a whole number, 0 or more.");
        }
        return Integer.parseInt(value.text());
    }
}
