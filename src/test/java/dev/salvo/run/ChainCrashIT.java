package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ChainCrashIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    /** {@code --skip-existing} puts each start on disk with the results before it, so what runs again is certain. */
    @Test
    void aResumeAfterSigkillKeepsTheChainsAndTheDemands() {
        Running salvo = sandbox.start("""
                exec salvo run --slot-values w,x,y,z --cpus 2 -p s=a,b -p n=1..3 --chain-by {s} --skip-existing {s}{n} \\
                  'touch {s}{n}; echo {%} >> slots; test {n} != 2 -o -e ok || { echo >> stuck; sleep 600; }; echo {n} >> {s}'
                """);
        sandbox.awaitLines("stuck", 2);
        salvo.signal("KILL").finish();
        sandbox.write("ok", "");
        sandbox.bash("salvo resume").exited(0);
        assertThat(sandbox.lines("a")).containsExactly("1", "2", "3");
        assertThat(sandbox.lines("b")).containsExactly("1", "2", "3");
        assertThat(sandbox.lines("slots")).hasSize(8).isSubsetOf("w,x", "y,z");
    }
}
