package org.gramsieve.cli.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.gramsieve.cli.input.TextDocument;

/**
 * Passes on the documents of a changed file from the first one that an index does not hold yet, so
 * that a log that has grown has only its new lines indexed.
 *
 * <p>The documents are cut into blocks, and the index remembers a hash of each block. It hashes
 * documents and not bytes, since the same bytes may give other documents once more follow: a line
 * gets its end, or the encoding turns out to be another. So whatever has happened to the file, what
 * is kept is what reading it now gives. The last block is also hashed without its last document,
 * which may have been half written.
 */
final class NewDocuments {
  /** A block is held in memory until it is known to be old, and costs the index 24 bytes. */
  private static final int BLOCK_CHARS = 1 << 18;

  /** Counts for each document, so that a block of empty lines ends too. */
  private static final int OVERHEAD_CHARS = 32;

  /** The first 128 bits of the hash of a block, from its start to the document on this line. */
  record Mark(long line, long high, long low) {}

  /** Takes the documents that are new. */
  interface Index {
    /** If it {@code followsKept}, the file's first documents stay as the index has them. */
    void add(TextDocument document, boolean followsKept);
  }

  private final Deque<Mark> expected;
  private final Index index;
  private final List<Mark> marks = new ArrayList<>();
  private final List<TextDocument> block = new ArrayList<>();
  private final MessageDigest digest = FileStamp.newDigest();
  private final ByteBuffer unhashed = ByteBuffer.allocate(1 << 13);
  private long blockChars;

  /** How many documents of the block were kept or passed on. */
  private int settled;

  private long kept;
  private long lastKeptLine;

  /** Takes the marks of the reading that the index holds, which may be none. */
  NewDocuments(List<Mark> old, Index index) {
    this.expected = new ArrayDeque<>(old);
    this.index = index;
  }

  /** Takes the next document of the file. One that fills a block is never passed on later. */
  void accept(TextDocument document) {
    if (document.line() == 0) {
      index.add(document, false); // it is the whole file
      return;
    }
    block.add(document);
    blockChars += document.chars() + OVERHEAD_CHARS;
    boolean full = blockChars >= BLOCK_CHARS;
    if (full || (!expected.isEmpty() && document.line() >= expected.getFirst().line())) {
      Mark mark = mark(block.size());
      compare(mark);
      if (full) {
        endBlock(mark);
      }
    }
    passOnIfNew();
  }

  /** Passes on what is left at the end of the file, and returns the marks of this reading. */
  List<Mark> finish() {
    expected.clear();
    passOnIfNew();
    for (int size = Math.max(1, block.size() - 1); size <= block.size(); size++) {
      marks.add(mark(size));
    }
    return marks;
  }

  /** Returns how many documents were not passed on. They are the first of the file. */
  long kept() {
    return kept;
  }

  long lastKeptLine() {
    return lastKeptLine;
  }

  private void compare(Mark mark) {
    if (mark.equals(expected.pollFirst())) {
      kept += block.size() - settled;
      settled = block.size();
      lastKeptLine = mark.line();
    } else {
      expected.clear();
    }
  }

  /** If the index refuses a document, the mark fits no block, so the next update says so again. */
  private void endBlock(Mark mark) {
    marks.add(new Mark(mark.line(), 0, 0));
    try {
      passOnIfNew();
      marks.set(marks.size() - 1, mark);
    } finally {
      block.clear();
      blockChars = 0;
      settled = 0;
    }
  }

  private void passOnIfNew() {
    while (expected.isEmpty() && settled < block.size()) {
      index.add(block.get(settled++), kept > 0);
    }
  }

  private Mark mark(int documents) {
    for (int i = 0; i < documents; i++) {
      hash(block.get(i));
    }
    drain();
    ByteBuffer hash = ByteBuffer.wrap(digest.digest());
    return new Mark(block.get(documents - 1).line(), hash.getLong(), hash.getLong());
  }

  private void hash(TextDocument document) {
    String id = document.ownId();
    hash(document.line());
    hash(2L * document.values().size() + (id == null ? 0 : 1));
    if (id != null) {
      hash(id);
    }
    for (int i = 0; i < document.values().size(); i++) {
      hash(document.values().get(i));
    }
  }

  private void hash(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    // Half of a surrogate pair, which JSON can spell, is encoded as a question mark too.
    long disambiguation = text.indexOf('?') < 0 ? 0 : text.hashCode();
    hash(disambiguation << Integer.SIZE | bytes.length);
    if (bytes.length <= unhashed.remaining()) {
      unhashed.put(bytes);
    } else {
      drain();
      digest.update(bytes);
    }
  }

  private void hash(long number) {
    if (unhashed.remaining() < Long.BYTES) {
      drain();
    }
    unhashed.putLong(number);
  }

  private void drain() {
    digest.update(unhashed.array(), 0, unhashed.position());
    unhashed.clear();
  }
}
