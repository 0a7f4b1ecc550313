package org.gramsieve.cli.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.IOUtils;

/**
 * Adds documents to a writer on all cores. The text in flight is bounded, and a document too large
 * for that bound is added alone, so it needs no more memory than on one thread.
 *
 * <p>A thread's fault is thrown by a later call, an {@link IOException} as an unchecked one.
 */
final class IndexingThreads implements AutoCloseable {
  private static final int MAX_THREADS = 8;
  private static final int HEAP_BYTES_PER_CHAR_IN_FLIGHT = 256;
  private static final int OVERHEAD_CHARS = 200;

  private final IndexWriter writer;
  private final ExecutorService threads;
  private final int capacity;
  private final Semaphore freeChars;
  private final AtomicReference<Throwable> fault = new AtomicReference<>();

  IndexingThreads(IndexWriter writer) {
    Runtime runtime = Runtime.getRuntime();
    this.writer = writer;
    this.threads =
        Executors.newFixedThreadPool(Math.min(MAX_THREADS, runtime.availableProcessors()));
    this.capacity = (int) Math.min(1 << 24, runtime.maxMemory() / HEAP_BYTES_PER_CHAR_IN_FLIGHT);
    this.freeChars = new Semaphore(capacity);
  }

  /** Makes and adds a document with this much text, now or soon. */
  void add(long chars, Supplier<Document> document) {
    if (fault.get() != null || chars + OVERHEAD_CHARS > capacity) {
      awaitAll();
      addNow(document);
      return;
    }
    int share = (int) chars + OVERHEAD_CHARS;
    Runnable task =
        () -> {
          try {
            addNow(document);
          } catch (RuntimeException | Error e) {
            fault.compareAndSet(null, e);
          } finally {
            freeChars.release(share);
          }
        };
    freeChars.acquireUninterruptibly(share);
    try {
      threads.execute(task);
    } catch (RuntimeException | Error e) {
      freeChars.release(share);
      throw e;
    }
  }

  /** Returns when every document so far is in the writer. */
  void awaitAll() {
    awaitIdle();
    Throwable first = fault.get();
    if (first != null) {
      // One thread's fault closes the writer, and another may report the closed writer sooner.
      Throwable cause = Objects.requireNonNullElse(writer.getTragicException(), first);
      if (cause instanceof IllegalArgumentException) {
        // That kind blames the document at hand, which is not the one that failed.
        throw new IllegalStateException(cause.getMessage(), cause);
      }
      try {
        throw IOUtils.rethrowAlways(cause);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void close() {
    awaitIdle();
    threads.shutdown();
  }

  private void awaitIdle() {
    freeChars.acquireUninterruptibly(capacity);
    freeChars.release(capacity);
  }

  private void addNow(Supplier<Document> document) {
    try {
      writer.addDocument(document.get());
    } catch (IllegalArgumentException e) {
      throw DocumentLimit.explain(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
