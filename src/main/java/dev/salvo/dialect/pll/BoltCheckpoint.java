package dev.salvo.dialect.pll;

import dev.salvo.history.ledger.ImportedResult;
import dev.salvo.history.store.BoltHeader;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a checkpoint of the original pll: a BoltDB file whose bucket "results" maps directories to JSON. */
final class BoltCheckpoint {

    private record Entry(String key, ByteBuffer value) {}

    private static final int VERSION = 2;

    /** The size of a page's header, of each of its elements, and of a bucket's header. */
    private static final int HEADER = 16;

    private static final int BRANCH = 1;
    private static final int LEAF = 2;
    private static final Pattern RESULT = Pattern.compile("\\{\"status\":([012]),\"exitCode\":(-?\\d{1,9})}");

    private final ByteBuffer file;
    private final int pageSize;
    private final Set<Long> visited = new HashSet<>();

    private BoltCheckpoint(ByteBuffer file, int pageSize) {
        this.file = file;
        this.pageSize = pageSize;
    }

    static List<ImportedResult> read(Path path) {
        try {
            return parse(Files.readAllBytes(path), path);
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read " + Bytes.printable(FileNames.text(path)), e);
        }
    }

    /** @param path where the bytes are from, for messages */
    static List<ImportedResult> parse(byte[] bytes, Path path) {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        BoltHeader header = BoltHeader.latest(file).orElseThrow(() -> damaged(path, "neither of its headers is sound"));
        try {
            return new BoltCheckpoint(file, header.pageSize()).results(header);
        } catch (IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged(path, "it is cut short, or points outside itself");
        } catch (IllegalArgumentException e) {
            throw damaged(path, SalvoException.reason(e));
        }
    }

    private static SalvoException damaged(Path path, String reason) {
        return SalvoException.systemError("the BoltDB checkpoint " + Bytes.printable(FileNames.text(path))
                + " is damaged: " + reason + ". It was left as it is. Restore it from a copy, or name another file.");
    }

    private List<ImportedResult> results(BoltHeader header) {
        require(header.version() == VERSION, "its version is unknown");
        require(header.pageCount() <= file.limit() / pageSize, "it is cut short");
        ByteBuffer bucket = entries(page(header.root())).stream()
                .filter(entry -> entry.key().equals("results"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it has no bucket of results"))
                .value();
        // A small bucket has no page of its own, and follows its header instead.
        long root = bucket.getLong(0);
        List<ImportedResult> results = new ArrayList<>();
        for (Entry entry : entries(root == 0 ? slice(bucket, HEADER, bucket.limit() - HEADER) : page(root))) {
            Matcher json = RESULT.matcher(text(entry.value()));
            require(json.matches(), "a result is unreadable");
            require(
                    results.isEmpty()
                            || Bytes.ORDER.compare(
                                            results.get(results.size() - 1).directory(), entry.key())
                                    < 0,
                    "its directories are out of order");
            results.add(new ImportedResult(
                    entry.key(),
                    ImportedResult.STATUSES.get(Integer.parseInt(json.group(1))),
                    Integer.parseInt(json.group(2))));
        }
        return results;
    }

    private ByteBuffer page(long number) {
        require(visited.add(number), "its pages form a loop");
        int start = Math.toIntExact(Math.multiplyExact(number, (long) pageSize));
        int overflowPages = slice(file, start, HEADER).getInt(12);
        ByteBuffer page = slice(file, start, Math.multiplyExact(overflowPages + 1, pageSize));
        require(page.getLong(0) == number, "a page is out of place");
        return page;
    }

    private List<Entry> entries(ByteBuffer root) {
        List<Entry> entries = new ArrayList<>();
        Deque<ByteBuffer> pages = new ArrayDeque<>(List.of(root));
        while (!pages.isEmpty()) {
            ByteBuffer page = pages.remove();
            int kind = page.getShort(8);
            require(kind == BRANCH || kind == LEAF, "a page is of an unknown kind");
            int count = Short.toUnsignedInt(page.getShort(10));
            for (int at = HEADER; at <= count * HEADER; at += HEADER) {
                if (kind == BRANCH) {
                    pages.add(page(page.getLong(at + 8)));
                } else {
                    int keyStart = at + page.getInt(at + 4);
                    int keySize = page.getInt(at + 8);
                    entries.add(new Entry(
                            text(slice(page, keyStart, keySize)),
                            slice(page, keyStart + keySize, page.getInt(at + 12))));
                }
            }
        }
        return entries;
    }

    private static ByteBuffer slice(ByteBuffer bytes, int start, int size) {
        return bytes.slice(start, size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String text(ByteBuffer bytes) {
        return Bytes.decode(bytes.array(), bytes.arrayOffset(), bytes.limit());
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
