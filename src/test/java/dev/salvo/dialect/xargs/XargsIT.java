package dev.salvo.dialect.xargs;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class XargsIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aCommandStartsWhenItsValuesHaveArrivedAndAHaltWaitsForNoMore() {
        Running xargs = sandbox.start("exec salvo xargs -n2 sh -c 'echo $0$1; test $0 = a || exit 255'");
        xargs.type("a b c").awaitStdout("ab\n").type(" d\n");
        xargs.finish().exited(124).printed("ab\ncd\n");
    }

    @Test
    void commandsMayUseTheTerminalUntilCtrlC() {
        Terminal terminal = sandbox.terminal(80, """
                echo a | salvo xargs -o sh -c 'echo first?; read answer; echo $0 $answer'
                exec salvo xargs sh -c 'cat; echo second?; read answer </dev/tty; echo $0 $answer; exec sleep 600' <<<b
                """);
        terminal.await("first?").type("yes\n").await("a yes");
        terminal.await("second?").type("no\n").await("b no");
        terminal.type(Terminal.CTRL_C).finish().exited(130);
    }
}
