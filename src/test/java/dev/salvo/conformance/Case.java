package dev.salvo.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Bytes;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One line of a file in src/test/resources/conformance, whose README gives the format. */
record Case(String tool, JsonNode json) {
    private static final List<String> TOOLS = List.of("run", "lup", "brun", "pt", "ppll", "pll", "parallel", "xargs");

    /** Runs salvo with these words, and the step's stdin. */
    interface Caller {
        Result call(Sandbox sandbox, Path directory, List<String> words, String stdin, boolean onTerminal);
    }

    static Stream<Case> all() {
        Pattern chosen = Pattern.compile(System.getProperty("salvo.cases", ""));
        return TOOLS.stream()
                .flatMap(Case::of)
                .filter(each -> chosen.matcher(each.json.get("id").asString()).lookingAt());
    }

    private static Stream<Case> of(String tool) {
        try {
            return Files.readAllLines(Path.of("src/test/resources/conformance", tool + ".jsonl")).stream()
                    .filter(line -> !line.isBlank())
                    .map(line -> new Case(tool, JsonMapper.shared().readTree(line)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether it is about what only a real process has: a terminal, a stdin for tasks to inherit, or an environment that the JVM could disturb. */
    boolean needsRealProcess() {
        return json.path("tty").asBoolean(false)
                || (tool.equals("xargs") && json.path("args").toString().contains("--arg-file"))
                || Stream.of("LC_ALL", "DEBUG", "IFS", "PS4").anyMatch(json.path("env")::has);
    }

    DynamicTest asTest(Caller caller) {
        return DynamicTest.dynamicTest(
                json.get("id").asString() + " " + json.path("note").asString(""), () -> {
                    try (Sandbox sandbox = new Sandbox()) {
                        writeFiles(json, sandbox);
                        Path directory = Files.createDirectories(
                                sandbox.file(json.path("cwd").asString("")));
                        sandbox.environment.put("PWD", directory.toString());
                        json.path("env")
                                .forEachEntry((name, value) -> sandbox.environment.put(name, text(value, sandbox)));
                        for (JsonNode step :
                                json.has("steps") ? json.get("steps").values() : List.of(json)) {
                            writeFiles(step, sandbox);
                            List<String> words =
                                    new ArrayList<>(List.of(step.path("tool").asString(tool)));
                            step.get("args").forEach(word -> words.add(text(word, sandbox)));
                            String stdin = step.hasNonNull("stdin") ? text(step.get("stdin"), sandbox) : null;
                            check(
                                    step,
                                    caller.call(
                                            sandbox,
                                            directory,
                                            words,
                                            stdin,
                                            step.path("tty").asBoolean(false)),
                                    sandbox);
                        }
                    }
                });
    }

    private static String text(JsonNode node, Sandbox sandbox) {
        return node.asString().replace("$ROOT", sandbox.work.toString());
    }

    private static void writeFiles(JsonNode step, Sandbox sandbox) throws IOException {
        for (Map.Entry<String, JsonNode> file : step.path("files").properties()) {
            if (file.getKey().endsWith("/")) {
                Files.createDirectories(sandbox.file(file.getKey()));
            } else {
                sandbox.write(file.getKey(), text(file.getValue(), sandbox));
            }
        }
    }

    private static void check(JsonNode step, Result result, Sandbox sandbox) {
        switch (step.path("exit").asString("0")) {
            case "any" -> assertThat(result.exit()).isBetween(0, 255);
            case "nonzero" -> assertThat(result.exit()).isPositive();
            default -> result.exited(step.path("exit").asInt(0));
        }
        if (step.path("unordered").asBoolean(false)) {
            assertThat(result.stdout().split("(?<=\n)"))
                    .containsExactlyInAnyOrder(text(step.get("stdout"), sandbox).split("(?<=\n)"));
        } else if (step.has("stdout")) {
            result.printed(text(step.get("stdout"), sandbox));
        }
        Map.of("stdout_regex", result.stdout(), "stderr_regex", result.stderr()).forEach((key, actual) -> {
            if (step.has(key)) {
                String regex = step.get(key).asString().replace("$ROOT", Pattern.quote(sandbox.work.toString()));
                assertThat(actual).containsPattern(Pattern.compile(regex.replace("\\Z", "\\z"), Pattern.UNIX_LINES));
            }
        });
        step.path("files_after").forEachEntry((name, content) -> {
            if (content.isNull()) {
                assertThat(sandbox.file(name)).doesNotExist();
            } else {
                assertThat(sandbox.file(name)).hasBinaryContent(Bytes.encode(text(content, sandbox)));
            }
        });
    }
}
