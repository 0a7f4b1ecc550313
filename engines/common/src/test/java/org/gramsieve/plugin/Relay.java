package org.gramsieve.plugin;

import java.io.IOException;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;

/** Passes connections on to another address. A socket file leads into a network namespace. */
final class Relay {
  private Relay() {}

  /** Serves until this JVM ends. */
  static void start(ServerSocketChannel from, SocketAddress to) {
    inBackground(
        () -> {
          while (true) {
            SocketChannel client = from.accept();
            inBackground(() -> connect(client, to));
          }
        });
  }

  private static void connect(SocketChannel client, SocketAddress to) throws IOException {
    try (client;
        SocketChannel server = SocketChannel.open(to)) {
      inBackground(() -> copy(client, server));
      copy(server, client);
    }
  }

  private static void copy(SocketChannel from, SocketChannel to) throws IOException {
    if (to.supportedOptions().contains(StandardSocketOptions.TCP_NODELAY)) {
      to.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    while (from.read(bytes.clear()) >= 0) {
      for (bytes.flip(); bytes.hasRemaining(); ) {
        to.write(bytes);
      }
    }
    to.shutdownOutput();
  }

  private interface Job {
    void run() throws IOException;
  }

  private static void inBackground(Job job) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException closed) {
                // One side has gone, and the other sees its connection end.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
