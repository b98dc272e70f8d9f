package dev.salvo.cli;

import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** How the names that a run uses bear on its table. */
class TableNamesTest {
    @RegisterExtension
    Sandbox box = new Sandbox();

    @Test
    void aRepeatedNameIsAnErrorWhereverItIsUsed() {
        box.write("t.csv", "id,mod,Mod\ns1,x,y\n");
        box.salvo("run", "--table", "t.csv", "echo {id} {3}").exited(0).printed("s1 y\n");
        box.salvo("rerun", "--where", "mod=x").exited(2).said("is repeated", "2 or 3");
        box.salvo("run", "--table", "t.csv", "echo {id} {mod}").exited(2).said("is repeated", "{2} or {3}");
        box.salvo("run", "--table", "t.csv", "--secret", "mod", "echo {id}")
                .exited(2)
                .said("is repeated");
        box.salvo("run", "--table", "t.csv", "-p", "n=1", "--zip", "mod,n", "echo {id}")
                .exited(2)
                .said("is repeated");
    }

    @Test
    void anotherParametersNameDoesNotSplitAColumn() {
        box.write("t.csv", "Sample size\n123456 7\n");
        box.salvo("run", "--table", "t.csv", "-p", "size=9", "echo {1}:{size}")
                .exited(0)
                .printed("123456 7:9\n");
    }

    @Test
    void aCommandScriptOrOptionCanNameAnAlignedColumn() {
        box.write("t.txt", "NAME    AGE\nweb-1   3d\n");
        box.write("script", "echo {age}\n");
        box.salvo("run", "--table", "t.txt", "echo {name|upper}").exited(0).printed("WEB-1\n");
        box.salvo("rerun", "--dry-run", "--where", "age=3d").exited(0).printed("echo WEB-1\n");
        box.salvo("run", "--table", "t.txt", "--script", "script").exited(0).printed("3d\n");
        box.salvo("run", "--table", "t.txt", "--env", "N={name}", "echo $N")
                .exited(0)
                .printed("web-1\n");
        box.salvo("run", "--table", "t.txt", "AGE=1; echo ${AGE} {1}").exited(0).printed("1 web-1   3d\n");
    }
}
