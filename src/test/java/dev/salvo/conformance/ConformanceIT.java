package dev.salvo.conformance;

import dev.salvo.template.shell.ShellWords;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The conformance cases that need the installed program. */
class ConformanceIT {
    @TestFactory
    Stream<DynamicTest> cases() {
        return Case.all().filter(Case::needsRealProcess).map(each -> each.asTest(ConformanceIT::call));
    }

    private static Result call(Sandbox sandbox, Path directory, List<String> words, String stdin, boolean onTerminal) {
        // Through env, since the test's own shell resets IFS and PS4.
        List<String> command = new ArrayList<>(List.of("env"));
        sandbox.environment.forEach((name, value) -> command.add(name + "=" + value));
        command.add("salvo");
        command.addAll(words);
        String script = "cd " + ShellWords.quote(directory.toString()) + " && exec " + ShellWords.join(command);
        if (onTerminal) {
            String redirections = " >" + sandbox.root + "/stdout 2>" + sandbox.root + "/stderr";
            int exit = sandbox.terminal(80, script + redirections).finish().exit();
            return new Result(exit, sandbox.read("../stdout"), sandbox.read("../stderr"));
        }
        return stdin == null
                ? sandbox.bash(script + " </dev/null")
                : sandbox.start(script).type(stdin).closeStdin().finish();
    }
}
