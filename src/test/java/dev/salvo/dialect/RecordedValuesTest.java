package dev.salvo.dialect;

import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The values that the dialects read are saved with the run. */
class RecordedValuesTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void lupResumesLinesAmongOtherTermsAfterTheFileHasChanged() {
        sandbox.write("f", "b\nc\n");
        sandbox.write("task", "case $1 in a|b) ;; *) test -e mended || exit 1;; esac; echo $1");
        sandbox.salvo("lup", "sh", "task", "@a,lines:f,1..2,lines:f@").exited(1).printed("a\nb\nb\n");
        sandbox.write("f", "other\n");
        sandbox.write("mended", "");
        sandbox.salvo("resume").exited(0).printed("c\n1\n2\nc\n");
    }

    @Test
    void brunResumesAndRerunsFieldsThatWereDeclaredOutOfOrder() {
        sandbox.write("f", " x \n");
        sandbox.salvoReading("1\n\n2\n3", "brun", "-fb:f:f", "-fa:stdin:\n\n", "test -e mended && echo {a} {b}")
                .exited(1);
        sandbox.write("f", "other\n");
        sandbox.write("mended", "");
        sandbox.salvo("resume").exited(0).printed("1 x\n2;3 x\n");
        sandbox.salvo("rerun").exited(0).printed("1 x\n2;3 x\n");
    }
}
