package dev.salvo.output;

import dev.salvo.host.Bytes;
import dev.salvo.process.Start;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** What stands before each line of one attempt's output. */
interface LineHeads {
    /** The head for lines that begin now. */
    byte[] next(int stream);

    /** The tag and a tab, then the time and a space. */
    static LineHeads of(Start start, boolean tagged, @Nullable Strftime timestamps, Colors colors) {
        String tag = start.tag().replace('\n', ' ');
        return stream -> {
            String head = tagged ? colors.forText(stream, tag) + "\t" : "";
            if (timestamps != null) {
                head += colors.faint(stream, timestamps.format(ZonedDateTime.now(ZoneId.systemDefault()))) + " ";
            }
            return Bytes.encode(head);
        };
    }
}
