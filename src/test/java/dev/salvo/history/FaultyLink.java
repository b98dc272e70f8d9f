package dev.salvo.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.PrivateFiles;
import dev.salvo.system.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/** A way to a test's server that breaks on cue. The server is never told, as when a cable is pulled. */
final class FaultyLink implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> clients = new CopyOnWriteArrayList<>();
    private final List<Socket> servers = new CopyOnWriteArrayList<>();
    private final AtomicInteger answersToGo = new AtomicInteger();
    private volatile String answerToLose = "";
    private volatile boolean isDown;

    FaultyLink(int serverPort) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                if (isDown) {
                    client.close();
                    continue;
                }
                Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
                client.setTcpNoDelay(true);
                server.setTcpNoDelay(true);
                clients.add(client);
                servers.add(server);
                inBackground(() -> client.getInputStream().transferTo(server.getOutputStream()));
                inBackground(() -> relayAnswers(server, client));
            }
        });
    }

    private int relayAnswers(Socket server, Socket client) throws IOException {
        try (client) {
            byte[] buffer = new byte[1 << 16];
            for (int length; (length = server.getInputStream().read(buffer)) > 0; ) {
                boolean matches = new String(buffer, 0, length, ISO_8859_1).contains(answerToLose);
                if (matches && answersToGo.decrementAndGet() == 0) {
                    break;
                }
                client.getOutputStream().write(buffer, 0, length);
            }
            return 0;
        }
    }

    private static void inBackground(Callable<?> work) {
        Threads.daemon("link", new FutureTask<>(work)).start();
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Breaks the connection in place of the nth answer from now that holds this text. */
    void loseAnswer(String text, int nth) {
        answerToLose = text;
        answersToGo.set(nth);
    }

    boolean hasLostAnswer() {
        return answersToGo.get() <= 0;
    }

    void setDown(boolean down) {
        isDown = down;
        if (down) {
            clients.forEach(PrivateFiles::closeQuietly);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        servers.forEach(PrivateFiles::closeQuietly);
    }
}
