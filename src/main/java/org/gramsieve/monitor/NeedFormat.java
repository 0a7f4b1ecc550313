package org.gramsieve.monitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;

/** Turns a {@link Need} to bytes, which a {@code Monitor} may keep on disk, and back. */
final class NeedFormat {
  /** Starts the bytes. Raise it if they change. */
  private static final byte VERSION = 1;

  private static final byte CLUE = 0;
  private static final byte AT_LEAST = 1;
  private static final byte IN_ORDER = 2;
  private static final byte IN_ANY_ORDER = 3;

  private NeedFormat() {}

  static BytesRef encode(Need need) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeByte(VERSION);
    write(need, out);
    return new BytesRef(out.toArrayCopy());
  }

  /** Returns a need; one that rules nothing out if another release wrote it in another way. */
  static Need decode(BytesRef bytes) throws IOException {
    DataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    return in.readByte() == VERSION ? read(in) : Need.NOTHING;
  }

  private static void write(Need need, DataOutput out) throws IOException {
    if (need instanceof Need.Clue clue) {
      out.writeByte(CLUE);
      out.writeString(clue.source().kind().name());
      out.writeString(clue.source().field());
      out.writeString(clue.source().signature());
      out.writeVInt(clue.text().length);
      out.writeBytes(clue.text().bytes, clue.text().offset, clue.text().length);
      out.writeVInt(clue.edits());
    } else if (need instanceof Need.AtLeast some) {
      out.writeByte(AT_LEAST);
      out.writeVInt(some.count());
      write(some.parts(), out);
    } else if (need instanceof Need.Together phrase) {
      out.writeByte(phrase.ordered() ? IN_ORDER : IN_ANY_ORDER);
      write(phrase.words(), out);
      for (int step : phrase.maxSteps()) {
        out.writeVInt(step);
      }
    }
  }

  private static void write(List<Need> parts, DataOutput out) throws IOException {
    out.writeVInt(parts.size());
    for (Need part : parts) {
      write(part, out);
    }
  }

  private static Need read(DataInput in) throws IOException {
    byte kind = in.readByte();
    if (kind == CLUE) {
      Need.Source source =
          new Need.Source(Need.Kind.valueOf(in.readString()), in.readString(), in.readString());
      byte[] text = new byte[in.readVInt()];
      in.readBytes(text, 0, text.length);
      return new Need.Clue(source, new BytesRef(text), in.readVInt());
    }
    if (kind == AT_LEAST) {
      return new Need.AtLeast(in.readVInt(), readParts(in));
    }
    List<Need> words = readParts(in);
    List<Integer> maxSteps = new ArrayList<>();
    while (maxSteps.size() < words.size() - 1) {
      maxSteps.add(in.readVInt());
    }
    return new Need.Together(words, maxSteps, kind == IN_ORDER);
  }

  private static List<Need> readParts(DataInput in) throws IOException {
    List<Need> parts = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      parts.add(read(in));
    }
    return parts;
  }
}
