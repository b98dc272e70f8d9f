package dev.salvo.parameter.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.parameter.text.InputMessages;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The ZIP archive that a workbook is, with a limit on how much may come out of it. */
final class WorkbookArchive implements AutoCloseable {
    private static final long MAX_PACKED_BYTES = 1L << 30;
    /** Real sheets unpack to 5 to 30 times their size. */
    private static final int MAX_EXPANSION = 100;

    private static final long ALWAYS_ALLOWED_BYTES = 64 << 20;

    private final String file;
    private final ZipFile zip;
    private long allowedBytes;

    /** Copies the stream to a private file, since an archive's index is at its end and the stream may be a pipe. */
    WorkbookArchive(String file, InputStream in, Path folder) throws IOException {
        this.file = file;
        Path copy;
        try {
            copy = Files.createTempFile(folder, "salvo-", ".xlsx");
        } catch (IOException e) {
            throw cannotCopy(folder, e);
        }
        try (OutputStream out = Files.newOutputStream(copy)) {
            allowedBytes = Math.max(ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * copy(in, out, folder));
            zip = new ZipFile(copy.toFile(), ISO_8859_1);
        } catch (ZipException e) {
            throw damaged("its archive is incomplete");
        } finally {
            Files.delete(copy);
        }
    }

    private long copy(InputStream in, OutputStream out, Path folder) throws IOException {
        byte[] buffer = new byte[64 << 10];
        long size = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            size += count;
            if (size > MAX_PACKED_BYTES) {
                throw refusal("is larger than the limit of 1 GiB a workbook. Save the sheet as CSV (UTF-8).");
            }
            try {
                out.write(buffer, 0, count);
            } catch (IOException e) {
                throw cannotCopy(folder, e);
            }
        }
        return size;
    }

    private static SalvoException cannotCopy(Path folder, IOException cause) {
        String where = Bytes.printable(FileNames.text(folder));
        return SalvoException.systemError(
                "cannot keep the workbook in " + where + " (TMPDIR picks another folder)", cause);
    }

    boolean has(String name) {
        return zip.getEntry(name) != null;
    }

    XmlPart open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw damaged(Bytes.printable(name) + " is missing from it");
        }
        // The stated size gives a quick answer. It may be false, so the bytes are counted too.
        if (entry.getSize() > allowedBytes) {
            throw expandsTooFar();
        }
        return new XmlPart(this, entry, zip.getInputStream(entry));
    }

    /** Counts bytes that were unpacked, or that a short reference in a sheet stands for. */
    void countExpansion(long bytes) {
        allowedBytes -= bytes;
        if (allowedBytes < 0) {
            throw expandsTooFar();
        }
    }

    private UsageException expandsTooFar() {
        return refusal("expands beyond the limit of " + MAX_EXPANSION + " times its size."
                + " If you trust it, save the sheet as CSV (UTF-8), and name that file.");
    }

    UsageException damaged(String cause) {
        return refusal("is a damaged workbook or archive: " + cause + ". Save the sheet as CSV, or as .xlsx again.");
    }

    /** An error whose sentence starts with the file's name. */
    UsageException refusal(String predicateAndRemedy) {
        return new UsageException(InputMessages.file(file) + " " + predicateAndRemedy);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
