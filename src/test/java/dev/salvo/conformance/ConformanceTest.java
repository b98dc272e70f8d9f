package dev.salvo.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.Salvo;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The conformance cases that can run in this JVM, which is ten times quicker. Their tasks are real processes. */
class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> cases() {
        return Case.all().filter(each -> !each.needsRealProcess()).map(each -> each.asTest(ConformanceTest::call));
    }

    static Result call(Sandbox sandbox, Path directory, List<String> words, String stdin, boolean onTerminal) {
        ByteArrayOutputStream stdout = new ByteArrayOutputStream();
        ByteArrayOutputStream stderr = new ByteArrayOutputStream();
        Caller caller = sandbox.caller(Bytes.encode(stdin == null ? "" : stdin), stdout, stderr);
        int exit = Salvo.cli().run(words, caller.in(directory));
        return new Result(exit, stdout.toString(UTF_8), stderr.toString(UTF_8));
    }
}
