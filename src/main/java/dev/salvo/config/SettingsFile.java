package dev.salvo.config;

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
    private static final List<String> KEYS = List.of(URL, FINISHED, UNFINISHED);
    private static final List<String> SECTIONS = List.of("store", "history");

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
                unfinished == null ? defaults.unfinishedRunsKept() : Duration.ofDays(number(unfinished)));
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
