package dev.salvo.history.activity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** The request and the answer as two files in the run's folder. */
public record FileActivityStore(Path requestFile, Path answerFile) implements ActivityStore {
    @Override
    public void request() {
        try {
            PrivateFiles.open(requestFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .close();
        } catch (IOException e) {
            throw SalvoException.systemError("cannot write " + FileNames.text(requestFile), e);
        }
    }

    @Override
    public Optional<Activity> read() {
        try {
            return Activity.parse(Files.readString(answerFile, ISO_8859_1));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read " + FileNames.text(answerFile), e);
        }
    }

    @Override
    public void answer(Activity activity) {
        PrivateFiles.deleteQuietly(requestFile);
        try {
            PrivateFiles.replace(answerFile, US_ASCII.encode(activity.json()));
        } catch (IOException e) {
            throw SalvoException.systemError("cannot write " + FileNames.text(answerFile), e);
        }
    }

    @Override
    public void clear() {
        PrivateFiles.deleteQuietly(requestFile);
        PrivateFiles.deleteQuietly(answerFile);
    }
}
