package org.gramsieve.index;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.gramsieve.analysis.fold.Folding;
import org.gramsieve.analysis.fold.Grams;
import org.gramsieve.match.Internal;
import org.gramsieve.match.text.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * A sieve field's name and settings, and the names under which it is stored. Two are equal if they
 * have one name and read each other's documents. docs/index-format.md describes the format.
 */
@Internal
public class FieldFormat {
  /** The version of the format that signatures and offsets name. */
  static final int VERSION = 1;

  /** How the signature of every field that keeps its text starts. */
  static final String SIGNATURE_START = "format " + VERSION + ", ";

  /**
   * The further term of a document that uses what version 2 added, which are the size classes above
   * 0. A release that knows only version 1 refuses a segment with this term.
   */
  static final BytesRef VERSION_2_TERM = markedTerm("format 2");

  /** The further term of a document that has its text but no grams. Its segment is scanned. */
  static final BytesRef NO_GRAMS_TERM = markedTerm("no grams");

  private static final Pattern SUBFIELD =
      Pattern.compile("\\._(part([1-9]|1[0-9])|(long1?[0-9]|offsets)(_[1-5])?)");

  /** Starts the signature term. No UTF-8 holds this byte, so it sorts after every gram. */
  static final byte SIGNATURE_MARK = (byte) 0xFF;

  /** Stands between two values of a document. */
  static final byte SEPARATOR = (byte) 0xFF;

  private final String name;
  private final Grams grams;
  private final Folding folding;
  private final String signature;
  private final BytesRef signatureTerm;
  private final String[] slotFields = new String[StoredValues.OFFSETS + 1];

  /** Describes a field. */
  public FieldFormat(String name, int gramSize, Folding folding) {
    this(name, new Grams(gramSize), folding, SIGNATURE_START + "gram size " + gramSize);
  }

  FieldFormat(String name, Grams grams, Folding folding, String layout) {
    this.name = name;
    this.grams = grams;
    this.folding = folding;
    this.signature = layout + ", " + folding.signature();
    this.signatureTerm = markedTerm(signature);
    for (int part = 0; part < Parts.MAX_PARTS; part++) {
      slotFields[part] = part == 0 ? name : name + "._part" + part;
    }
    slotFields[StoredValues.OFFSETS] = name + "._offsets";
  }

  private static BytesRef markedTerm(String text) {
    byte[] term = (" " + text).getBytes(StandardCharsets.UTF_8);
    term[0] = SIGNATURE_MARK;
    return new BytesRef(term);
  }

  /** Returns whether a marked term says something of a document other than its settings. */
  static boolean isFlag(BytesRef term) {
    return term.equals(VERSION_2_TERM) || term.equals(NO_GRAMS_TERM);
  }

  /** Returns whether a field of an index is a sieve field, of any settings. */
  public static boolean isSieveField(FieldInfo info, Terms terms) throws IOException {
    BytesRef start = markedTerm("format ");
    if (info.getDocValuesType() != DocValuesType.BINARY) {
      return false;
    }
    TermsEnum found = terms.iterator();
    return found.seekCeil(start) != TermsEnum.SeekStatus.END
        && StringHelper.startsWith(found.term(), start);
  }

  /** Returns the field's name. */
  public String name() {
    return name;
  }

  /** Returns how its text is cut into grams. */
  public Grams grams() {
    return grams;
  }

  /** Returns how its text is folded. */
  public Folding folding() {
    return folding;
  }

  /** Opens the text of a segment's documents. */
  public SegmentText openText(LeafReader segment, Checkpoint checkpoint) {
    return new StoredText(segment, this, checkpoint);
  }

  /** Returns the version and the settings, as the index records them. */
  public String signature() {
    return signature;
  }

  BytesRef signatureTerm() {
    return signatureTerm;
  }

  /** Returns the short form of the signature that each document's offsets start with. */
  short signatureHash() {
    return (short) signature.hashCode();
  }

  /** Returns whether a Lucene field of this name is one of those named after this field. */
  public boolean hasSubfield(String field) {
    return field.startsWith(name)
        && field.startsWith("._", name.length())
        && SUBFIELD.matcher(field).region(name.length(), field.length()).matches();
  }

  /** Returns the field of a slot of {@link StoredValues}. */
  String field(int slot) {
    return slotFields[slot];
  }

  /** Returns the field for a slot's long values of one size class. */
  String field(int slot, int sizeClass) {
    String own = slot == StoredValues.OFFSETS ? "._offsets" : "._long" + slot;
    return name + own + (sizeClass == 0 ? "" : "_" + sizeClass);
  }

  @Override
  @SuppressWarnings("EqualsGetClass") // a subclass is another kind of field
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldFormat that
        && getClass() == that.getClass()
        && name.equals(that.name)
        && signature.equals(that.signature);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + signature.hashCode();
  }

  @Override
  public String toString() {
    return name + " (" + signature + ")";
  }
}
