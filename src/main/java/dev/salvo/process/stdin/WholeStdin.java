package dev.salvo.process.stdin;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.process.os.Child;
import java.util.function.Consumer;

/** Gives every task all of salvo's own stdin. */
public record WholeStdin(SharedInput input, Consumer<RuntimeException> abortRun) implements TaskStdin {
    @Override
    public Feeding feed(Row row, Child child) {
        SharedInput.Copier copier = input.copyTo(child.stdin(), abortRun);
        return new Feeding() {
            @Override
            public void close() {
                copier.close();
            }
        };
    }
}
