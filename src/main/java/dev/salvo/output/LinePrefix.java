package dev.salvo.output;

import dev.salvo.system.Bytes;
import dev.salvo.system.zone.LocalZone;
import dev.salvo.task.AttemptStarted;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** The text before each line of one attempt's output. */
interface LinePrefix {
    /** The prefix for lines that begin now. */
    byte[] next(int stream);

    /** The tag and a tab, then the time and a space. */
    static LinePrefix of(
            AttemptStarted start, InstantSource clock, boolean tagged, @Nullable Strftime timestamps, Colors colors) {
        String tag = start.tag().replace('\n', ' ');
        return stream -> {
            String prefix = tagged ? colors.forText(stream, tag) + "\t" : "";
            if (timestamps != null) {
                prefix += colors.faint(
                                stream,
                                timestamps.format(clock.instant()
                                        .atZone(LocalZone.ofProcess().id()))) + " ";
            }
            return Bytes.encode(prefix);
        };
    }
}
