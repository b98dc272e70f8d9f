package dev.salvo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.process.os.ThisProcess;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/**
 * What the launcher runs to build the class archive: the common commands once each, so that their classes are loaded.
 * Its one argument is an empty folder to work in.
 *
 * <p>It asks for no help. Java 25 links every archived class at each start, and would open picocli's jar to do so.
 */
public final class Training {
    private Training() {}

    public static void main(String[] arguments) {
        Caller caller = ThisProcess.caller();
        String folder = ThisProcess.arguments(arguments).get(0);
        Map<String, String> environment =
                Map.of("PATH", "/usr/bin:/bin", "XDG_STATE_HOME", folder, "XDG_CONFIG_HOME", folder, "TMPDIR", folder);
        for (List<String> command : commands()) {
            InputStream stdin = new ByteArrayInputStream("a,b\nc d,e\n".getBytes(UTF_8));
            Salvo.cliFor(command.get(0))
                    .run(
                            command,
                            new Caller(
                                    caller.file(folder),
                                    environment,
                                    stdin,
                                    caller.stdout(),
                                    caller.stderr(),
                                    caller.console()));
        }
        System.exit(ExitStatus.SUCCESS);
    }

    private static List<List<String>> commands() {
        return List.of(
                List.of("--version"),
                List.of("run", "--dry-run", "--table", "-", "echo {a} {b|upper}"),
                List.of("run", "--dry-run", "-p", "n=1..3", "-p", "f=glob:*", "echo", "{n}", "{f}"),
                List.of("run", "-j2", "-k", "--tag", "--timeout", "1m", "--joblog", "log", "echo {} | cat"),
                List.of("run", "--checkpoint", "checkpoint", "/bin/echo {}", ":::", "a", "b"),
                List.of("run", "--checkpoint", "checkpoint", "test", "a", "=", ":::", "a", "b"),
                List.of("resume"),
                List.of("runs"),
                List.of("status"),
                List.of("logs"),
                List.of("results", "--capture", "n=(.)", "--sort", "n"),
                List.of("run", "--pipe", "-n1", "cat"),
                List.of("run", "--pipe=log", "cat"),
                List.of("parallel", "-j2", "-k", "--tag", "--joblog", "jobs", "--colsep", ",", "echo {1/.} {2} | cat"),
                List.of("parallel", "--bar", "--halt", "now,fail=1", "-q", "/bin/echo", ":::", "a b", "c"),
                List.of("parallel", "--dry", "-X", "echo", "x{}", "{= s/a/b/ =}", "::::", "-"),
                List.of("lup", "echo", "@a,1..2,all:*@", "@1@"),
                List.of("brun", "-f", "x:r:2", "-f", "y:stdin", "-g", "zip:x,y", "echo {x:0>2} {y}"),
                List.of("pt", "-f", "-", "-g", "{d}", "{@b s/a/b/ j/,/}"),
                List.of("ppll", "-t", "-s", "1..2,a..b", "-c", "echo {}"),
                List.of("pll", "-t", "1m", "echo {}"),
                List.of("xargs", "-n2", "echo"),
                List.of("xargs", "-d,", "-P2", "-I{}", "echo", "{}"),
                List.of("run", "--no-history", "echo", ":::", "a"));
    }
}
