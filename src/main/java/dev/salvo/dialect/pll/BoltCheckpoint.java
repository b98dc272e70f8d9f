package dev.salvo.dialect.pll;

import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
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

    record Result(String directory, String status, String exit) {}

    private record Entry(String key, ByteBuffer value) {}

    private static final int MAGIC = 0xED0CDAED;
    /** The size of a page's header, of each of its elements, and of a bucket's header. */
    private static final int HEADER = 16;

    private static final int BRANCH = 1;
    private static final int LEAF = 2;
    // Where the fields of a meta page are.
    private static final int VERSION = 20;
    private static final int PAGE_SIZE = 24;
    private static final int ROOT = 32;
    private static final int PAGE_COUNT = 56;
    private static final int TRANSACTION = 64;
    private static final int CHECKSUM = 72;
    private static final List<String> STATUSES = List.of("success", "failure", "timeout");
    private static final Pattern RESULT = Pattern.compile("\\{\"status\":([012]),\"exitCode\":(-?\\d+)}");

    private final ByteBuffer file;
    private final int pageSize;
    private final Set<Long> visited = new HashSet<>();

    private BoltCheckpoint(byte[] bytes) {
        file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        pageSize = file.getInt(PAGE_SIZE);
    }

    static boolean recognizes(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] head = in.readNBytes(VERSION);
            return head.length == VERSION
                    && ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER) == MAGIC;
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read " + path, e);
        }
    }

    static List<Result> read(Path path) {
        try {
            return new BoltCheckpoint(Files.readAllBytes(path)).results();
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read " + path, e);
        } catch (IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged(path, "it is cut short, or points outside itself");
        } catch (IllegalArgumentException e) {
            throw damaged(path, SalvoException.reason(e));
        }
    }

    private static SalvoException damaged(Path path, String reason) {
        return SalvoException.systemError("the BoltDB checkpoint " + path + " is damaged: " + reason
                + ". Restore it from a copy, or name another file.");
    }

    private List<Result> results() {
        ByteBuffer first = meta(0);
        ByteBuffer second = meta(1);
        ByteBuffer meta = first.getLong(TRANSACTION) > second.getLong(TRANSACTION) ? first : second;
        require(meta.getLong(PAGE_COUNT) <= file.limit() / pageSize, "it is cut short");
        ByteBuffer bucket = entries(page(meta.getLong(ROOT))).stream()
                .filter(entry -> entry.key().equals("results"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it has no bucket of results"))
                .value();
        // A small bucket has no page of its own, and follows its header instead.
        long root = bucket.getLong(0);
        List<Result> results = new ArrayList<>();
        for (Entry entry : entries(root == 0 ? slice(bucket, HEADER, bucket.limit() - HEADER) : page(root))) {
            Matcher json = RESULT.matcher(text(entry.value()));
            require(json.matches(), "a result is unreadable");
            results.add(new Result(entry.key(), STATUSES.get(Integer.parseInt(json.group(1))), json.group(2)));
        }
        return results;
    }

    private ByteBuffer meta(int number) {
        ByteBuffer meta = page(number);
        long fnv1a = 0xcbf29ce484222325L;
        for (int i = HEADER; i < CHECKSUM; i++) {
            fnv1a = (fnv1a ^ Byte.toUnsignedInt(meta.get(i))) * 0x100000001b3L;
        }
        require(fnv1a == meta.getLong(CHECKSUM), "a header has a wrong checksum");
        require(meta.getInt(VERSION) == 2, "its version is unknown");
        return meta;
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
        return StandardCharsets.UTF_8.decode(bytes).toString();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
