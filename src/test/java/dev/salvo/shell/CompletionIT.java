package dev.salvo.shell;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CompletionIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void bashCompletes() {
        sandbox.write("rc", "PS1='ready> '; PATH=$PWD:$PATH; eval \"$(salvo completion bash)\"");
        completesIn("bash --rcfile rc -i");
    }

    @Test
    void zshCompletes() {
        assumeTrue(sandbox.bash("command -v zsh").exit() == 0, "zsh is installed");
        sandbox.write(
                "../home/.zshrc",
                "PS1='ready> '; PATH=$PWD:$PATH; bindkey -e; autoload compinit; compinit -uD; eval \"$(salvo completion zsh)\"");
        completesIn("zsh -d -i");
    }

    private void completesIn(String shell) {
        sandbox.write("values.txt", "");
        sandbox.write("../home/salvo/jobs/night ly.yaml", "");
        Terminal terminal = sandbox.terminal(200, "ln -s \"$(command -v salvo)\" ppll; exec " + shell);
        terminal.await("ready>").type("salvo run --ha\t\b=so\t--job n\t-p f=lines:v\t");
        terminal.await("salvo run --halt=soon --job night\\ ly -p f=lines:values.txt");
        terminal.type("\u0015ppll --hel\t").await("ppll --help");
        terminal.type("\u0015exit 0\r").finish().exited(0);
    }
}
